#pragma once

#include "core/prices/link_prices.h"
#include "core/simulation/engine/coupled_run.h"

namespace trunkline {

/// Simulations that correct a price table a round at a time, and go on from one round to the next.
class PriceLearner {
public:
    /// For a network on which one `canSearch`. `effort` scales the length of a round.
    PriceLearner(const RoutedNetwork& network, double effort);
    PriceLearner(const PriceLearner&) = delete;
    PriceLearner& operator=(const PriceLearner&) = delete;

    /// One round, for calls of this `worth` by demand. If the budget ends, the prices stay as they are.
    void improve(LinkPrices& prices, std::span<const double> worth, double stride, const Budget& budget);

    /// The arrivals of the next round. Rare losses and a large load make it longer.
    std::int64_t roundLength() const;

private:
    RouteTable routes_;
    Traffic traffic_;
    double effort_;
    double mostArrivals_;
    std::vector<CoupledRun> runs_;
    double arrivals_ = 0; ///< So far.
    double lostCalls_ = 0;
};

/// Whether no call has a choice of routes or holds two links, so that the separable prices are the best.
bool linksAreIndependent(const RoutedNetwork& network);

} // namespace trunkline
