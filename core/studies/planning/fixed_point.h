#pragma once

#include "core/routes/routed_network.h"

#include <span>
#include <vector>

namespace trunkline {

/// The Erlang fixed point: blocking as it would be if links were independent. It is an approximation.
struct FixedPoint {
    std::vector<double> linkBlocking;
    std::vector<double> demandBlocking;
    double blocking = 0; ///< The share of all calls that are lost.

    /// False if the iteration ran out of rounds or was stopped. The figures are then only where it had got
    /// to.
    bool converged = true;
};

/// For `direct`. The equations have exactly one solution.
FixedPoint directFixedPoint(const RoutedNetwork& network, const Budget& budget = {});

/// For `dar` with these reserves: the solution reached from an empty network and then, if it differs, the one
/// reached from a congested network. With two, the network may be bistable.
std::vector<FixedPoint> darFixedPoints(const RoutedNetwork& network, std::span<const int> reserves,
                                       const Budget& budget = {});

} // namespace trunkline
