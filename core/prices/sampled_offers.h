#pragma once

#include "core/prices/link_offers.h"

namespace trunkline {

/// Estimates the offers by Monte Carlo, from random states of links that are taken as independent. A demand
/// meets states in proportion to its load, or more if its reward is great, and a small one may sit a round
/// out. So the work follows the links rather than the routes. Damped rounds average the noise away.
class OfferSampler {
public:
    /// `effort` scales the number of states. The network and the rows must outlive the sampler.
    OfferSampler(const RoutedNetwork& network, const PriceRows& rows, double effort);

    /// The round alone fixes the random numbers. Incomplete if the budget ends.
    LinkOffers offers(std::span<const LinkSolution> solutions, int round, const Budget& budget) const;

    /// A link of one of a demand's routes.
    struct Crossing {
        int link = 0;
        int route = 0; ///< Counted within the demand.
    };

private:
    const RoutedNetwork& network_;
    const PriceRows& rows_;
    LinkOffers none_;
    std::vector<Crossing> crossings_;        ///< By demand, then by link, then by route.
    std::vector<std::size_t> firstCrossing_; ///< For each demand, and one more.
    std::vector<int> shuffle_;               ///< A permutation of the places in a round's states.
    std::vector<double> batches_; ///< For each demand, the mean number of batches of states in a round.
};

} // namespace trunkline
