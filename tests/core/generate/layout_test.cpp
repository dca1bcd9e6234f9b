#include "core/generate/layout.h"

#include "core/generate/generators.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

#include <cmath>

namespace trunkline {
namespace {

double distance(const Position& first, const Position& second) {
    return std::hypot(first.x - second.x, first.y - second.y);
}

double closestPair(const std::vector<Position>& positions) {
    double closest = HUGE_VAL;
    for (std::size_t first = 0; first < positions.size(); ++first)
        for (std::size_t second = 0; second < first; ++second)
            closest = std::min(closest, distance(positions[first], positions[second]));
    return closest;
}

TEST(Layout, UnfoldsGridsOfAnySize) {
    for (const int nodes : {16, 225, 1600}) {
        const Network grid = generateTopology({.kind = Topology::Grid, .nodes = nodes});
        const std::vector<Position> positions = automaticLayout(grid);
        double longest = 0;
        for (const Link& link : grid.links)
            longest = std::max(longest, distance(positions[link.from], positions[link.to]));
        EXPECT_LT(longest, 2 * closestPair(positions)) << nodes << " nodes";
    }
}

TEST(Layout, KeepsNodesApartInAnyNetwork) {
    EXPECT_TRUE(automaticLayout({}).empty());
    for (unsigned seed = 0; seed < 100; ++seed) {
        const Network network = testing::randomNetwork(seed, {.nodes = 9, .links = 12});
        const std::vector<Position> positions = automaticLayout(network);
        EXPECT_GT(closestPair(positions), 40) << "seed " << seed;
        EXPECT_EQ(positions, automaticLayout(network));
    }
}

TEST(Layout, PlacesOnlyTheMissingNodes) {
    Network network = generateTopology({.kind = Topology::Ring, .nodes = 8});
    const std::optional<Position> kept = network.nodes[0].position;
    network.nodes[3].position = network.nodes[4].position = std::nullopt;
    network.nodes.push_back({"stray"});
    placeMissingNodes(network);
    std::vector<Position> positions;
    for (const Node& node : network.nodes) {
        ASSERT_TRUE(node.position);
        positions.push_back(node.position.value_or(Position{}));
    }
    EXPECT_EQ(network.nodes[0].position, kept);
    EXPECT_GT(closestPair(positions), 10);
}

} // namespace
} // namespace trunkline
