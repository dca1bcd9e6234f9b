#pragma once

#include "core/pools/pool_search.h"

/// Quick estimates of the circuits that a pool needs for its flows. They guide searches, and prove nothing.
namespace trunkline {

/// Calls of one circuit, of which a pool turns away the share `refused`.
struct ServedCalls {
    double load = 0;
    double refused = 0;
};

/// Roughly the circuits on which the best admission rule serves these calls, as a real number. It reorders
/// the calls.
double estimateCircuits(std::span<ServedCalls> calls);

/// A score: the circuits that a pool lacks for its flows, in standard deviations of the calls that it
/// carries. The flows are in circuits. Each demand may lose its `allowedBlocking`, however much of it flows
/// there. All the arguments must outlive the score.
PoolScore shortageScore(const RoutedNetwork& network, std::span<const double> capacities,
                        std::span<const double> allowedBlocking);

} // namespace trunkline
