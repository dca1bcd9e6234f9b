#pragma once

#include "core/bounds/floor/sizing_problem.h"

#include <span>
#include <vector>

namespace trunkline {

/// Links that together seem to have too few circuits.
struct ShortPool {
    std::vector<int> links; ///< In rising order.
    double shortage = 0;    ///< In standard deviations of the calls that they carry.
};

/// The cuts between two sets of nodes that are shortest of what Erlang's formula asks for the traffic across
/// them, or within a circuit of it, the worst first. All the cuts of a small network are tried.
std::vector<ShortPool> shortCuts(const SizingScenario& scenario, std::span<const double> capacities,
                                 const Budget& budget);

/// Sets of links that are short for the routes' `flows`, the worst first. They are found by adding or
/// dropping a link at a time, from each of the `seeds`.
std::vector<ShortPool> shortPools(const SizingScenario& scenario, std::span<const double> capacities,
                                  std::span<const double> flows, std::span<const std::vector<int>> seeds,
                                  const Budget& budget);

} // namespace trunkline
