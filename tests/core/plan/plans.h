#pragma once

#include "core/model/plan.h"
#include "core/studies/planning/plan/adoption.h"
#include "tests/support/simulation_helpers.h"

#include <algorithm>
#include <random>

/// Small networks with plans.
namespace trunkline::testing {

inline Network adopting(Network network, const std::string& policy, const OutageKinds& survive = {}) {
    network.plan = adoptPolicy(network, {.policy = policy, .targets = {.survive = survive}}).value();
    return network;
}

inline std::vector<PlannedRoute> routesAlong(const std::vector<Path>& paths) {
    std::vector<PlannedRoute> routes;
    routes.reserve(paths.size());
    for (const Path& path : paths)
        routes.push_back({path});
    return routes;
}

/// A random network in which every third demand has calls of two circuits, and every other longer calls.
inline Network randomMixedCalls(unsigned seed) {
    Network network = randomNetwork(seed);
    for (std::size_t index = 0; index < network.demands.size(); ++index) {
        Demand& demand = network.demands[index];
        demand.size = index % 3 == 0 ? 2 : 1;
        if (index % 2 == 0) {
            demand.serviceRate = network.serviceRate / 2;
            demand.rate /= 2;
        }
    }
    return network;
}

/// A shared triangle whose one demand, of 8 erlangs from A to B, has 5 circuits direct and 3 by way of C.
inline Network detour() {
    return {.directed = false,
            .nodes = {{"A"}, {"B"}, {"C"}},
            .links = {{0, 1, 5}, {0, 2, 3}, {2, 1, 3}},
            .demands = {{0, 1, 8.0}},
            .settings = {.arrivals = 100'000}};
}

/// The first demand gets these routes, in order.
inline Network planningPaths(Network network, const std::vector<Path>& paths) {
    Plan plan = blankPlan(network);
    plan.tables[0].demands[0].routes = routesAlong(paths);
    network.plan = plan;
    return network;
}

} // namespace trunkline::testing
