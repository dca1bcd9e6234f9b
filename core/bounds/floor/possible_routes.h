#pragma once

#include "core/bounds/floor/sizing_problem.h"

#include <span>

/// The rule of shortest routes passes over a link without circuits. So a design that leaves some links empty
/// has other routes than one that opens them all, and a floor must allow for each.
namespace trunkline {

/// The problem's scenarios, in which each demand lists every route that any design would give it, or else is
/// marked as taking `anyPath`. Cut short by a stop request.
std::vector<SizingScenario> scenariosOfAnyDesign(const SizingProblem& problem, const std::stop_token& stop);

/// Lists more routes, after those that their demands have. Returns the new number of each old route.
std::vector<int> addRoutes(RoutedNetwork& routed, std::vector<Route> routes);

/// One step along a working link.
struct Hop {
    int link = 0;
    int to = 0;
};

/// For each node, the steps that leave it.
std::vector<std::vector<Hop>> hopsOf(const RoutedNetwork& routed);

/// Tells which nodes are joined by a path that takes no link of a pool.
class Bypasses {
public:
    /// Both arguments must outlive it.
    Bypasses(const RoutedNetwork& routed, std::span<const int> pool) : routed_(routed), pool_(pool) {}

    bool join(int from, int to);

private:
    const RoutedNetwork& routed_;
    std::span<const int> pool_;
    std::vector<std::vector<Hop>> hops_;
    std::vector<std::vector<bool>> reached_; ///< From each node that has been asked about.
};

} // namespace trunkline
