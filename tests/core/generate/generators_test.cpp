#include "core/generate/generators.h"
#include "core/routes/routed_network.h"
#include "core/support/error.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

namespace trunkline::testing {
namespace {

TEST(Generators, TheDefaultsGiveThePapersMesh) {
    Network network = generateTopology({});
    generateTraffic(network, {});
    const Network k5 = loadCase("k5");
    EXPECT_EQ(network.nodes, k5.nodes);
    EXPECT_EQ(network.links, k5.links);
    EXPECT_EQ(network.demands, k5.demands);
}

TEST(Generators, EachTopologyHasItsLinksAndServesEveryPair) {
    const std::size_t links[] = {66, 12, 17, 21, 18};
    for (const auto& topology : topologyCatalogue()) {
        for (const auto& traffic : trafficCatalogue()) {
            Network network =
                generateTopology({.kind = topology.kind, .nodes = 12, .directed = false, .hubs = 2});
            generateTraffic(network, {traffic.kind, 100});
            EXPECT_EQ(network.links.size(), links[static_cast<int>(topology.kind)]) << topology.name;
            EXPECT_EQ(network.demands.size(), 66U);
            EXPECT_NEAR(offeredLoad(network), 100, 1e-8);
            EXPECT_TRUE(routeNetwork(network).notices.empty()) << topology.name;
        }
        EXPECT_EQ(generateTopology({.kind = topology.kind, .nodes = 2}).links.size(), 2U) << topology.name;
    }
}

TEST(Generators, GravityFollowsTheCircuitsAtBothEnds) {
    Network star = generateTopology({.kind = Topology::Hub, .nodes = 4, .directed = false});
    generateTraffic(star, {TrafficModel::Gravity, 12});
    EXPECT_EQ(star.demands.front().rate, 3);
    EXPECT_EQ(star.demands.back().rate, 1);
    scaleTraffic(star, 1.1);
    EXPECT_EQ(star.demands.front().rate, 3.3);
}

TEST(Generators, ASeedFixesARandomNetwork) {
    TopologyOptions options{.kind = Topology::Random, .nodes = 30};
    const Network first = generateTopology(options);
    EXPECT_EQ(generateTopology(options), first);
    ++options.seed;
    EXPECT_NE(generateTopology(options).links, first.links);
}

TEST(Generators, RefuseWhatIsOutOfRange) {
    EXPECT_THROW(generateTopology({.nodes = 1}), InputError);
    EXPECT_THROW(generateTopology({.nodes = 10'000}), InputError);
    EXPECT_THROW(generateTopology({.kind = Topology::Hub, .hubs = 5}), InputError);
    Network network = fullMesh(3, 1, 1);
    EXPECT_THROW(scaleTraffic(network, -1), InputError);
    EXPECT_THROW(generateTraffic(network, {.load = -1}), InputError);
}

} // namespace
} // namespace trunkline::testing
