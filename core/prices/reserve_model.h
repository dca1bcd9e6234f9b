#pragma once

#include "core/prices/reduced_offers.h"

namespace trunkline {

/// The fixed point of a network under trunk reservation: the links' terms give their ReducedOffers, each
/// ReservedLink answers with new terms, and so on, with damping. It is solved to about 1% of the loss, and
/// each solution starts from the one before.
class ReserveModel {
public:
    /// Starts from empty links. The network must outlive it.
    ReserveModel(const RoutedNetwork& network, Overflow overflow);

    /// Starts again from links that refuse half of all calls, to find a congested solution if there is one.
    void congest();

    double lostReward(std::span<const int> reserves, const Budget& budget);

    /// The reserves at which a rerouted call that has no other route left just pays for its circuits. They
    /// start at `most` and never exceed it. A link with a reserve of its own stays at `most`.
    std::vector<int> breakEvenReserves(std::span<const int> most, const Budget& budget);

private:
    const RoutedNetwork& network_;
    ReducedOffers offers_;
    std::vector<LinkTerms> terms_;
};

} // namespace trunkline
