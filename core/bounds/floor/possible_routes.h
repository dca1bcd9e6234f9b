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

/// The demands with calls to carry that no design gives a route around the links, in rising order.
std::vector<int> captivesOfAnyDesign(const SizingScenario& scenario, std::span<const int> links);

} // namespace trunkline
