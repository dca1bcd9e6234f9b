#include "core/bounds/catalogue.h"
#include "core/bounds/fairness.h"
#include "core/bounds/floor/floor.h"
#include "core/bounds/pools/pool_bound.h"
#include "core/generate/generators.h"

#include <gtest/gtest.h>

namespace trunkline {
namespace {

/// A sparse network with one demand in five, to be quick.
Network sparseNetwork(int nodes) {
    const auto seed = static_cast<std::uint64_t>(nodes);
    Network network =
        generateTopology({.kind = Topology::Random, .nodes = nodes, .directed = false, .seed = seed});
    generateTraffic(network, {.model = TrafficModel::Random, .seed = seed, .rate = 2});
    std::erase_if(network.demands, [](const Demand& demand) { return (demand.from + demand.to) % 5 != 0; });
    return network;
}

std::vector<double> boundsAndFloors(const Network& network) {
    const RoutedNetwork routed = routeNetwork(network);
    RoutedNetwork mixed = routed;
    mixed.demands.front().size = 2;
    const SizingProblem problem{network, std::vector<double>(network.demands.size(), 0.01)};
    const Budget budget = Budget().onThreads(1);
    return {solveBound(routed, "pooled", {.tolerance = 1e-3}, budget).value,
            solveBound(routed, "pooled", {.tolerance = 1e-3, .anyRoute = true}, budget).value,
            solveBound(mixed, "pooled", {.tolerance = 1e-2}, budget).value,
            quickPoolBound(routed, {.tolerance = 1e-3}, budget).value,
            fairnessBound(routed, {}, budget).worstBlocking,
            findCostFloor(problem).cost,
            findGrowthCeiling(problem)};
}

TEST(IdleNodes, ChangeNoBoundAndNoFloor) {
    for (const int nodes : {8, 12, 14}) {
        Network network = sparseNetwork(nodes);
        const std::vector<double> before = boundsAndFloors(network);
        for (int added = 0; added < 10; ++added)
            network.nodes.push_back({"idle " + std::to_string(added)});
        EXPECT_EQ(boundsAndFloors(network), before) << nodes;
    }
}

} // namespace
} // namespace trunkline
