#include "core/bounds/catalogue.h"
#include "core/link/erlang.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace trunkline {
namespace {

TEST(Pooled, SeesTheLossAtLightLoad) {
    const RoutedNetwork routed = routeNetwork(testing::fullMesh(5, 10, 7));
    EXPECT_NEAR(solveBound(routed, "tied").value, 140, 2e-4);
    EXPECT_NEAR(solveBound(routed, "pooled").value, 139.08, 0.005);
}

/// Two well-joined rings of `half` nodes, with two thin links between them and traffic between all nodes.
Network dumbbell(int half) {
    Network network{.directed = false, .routing = {RoutingRule::Kind::Shortest, 2}};
    for (int node = 0; node < 2 * half; ++node) {
        network.nodes.push_back({std::to_string(node)});
        network.links.push_back({node, node / half * half + (node + 1) % half, 200});
        for (int other = 0; other < node; ++other)
            network.demands.push_back({other, node, 16.0 / (half * half)});
    }
    network.links.push_back({0, half, 8});
    network.links.push_back({half / 2, half + half / 2, 8});
    return network;
}

TEST(Pooled, FindsTheWaistOfASmallNetworkAndOfALargeOne) {
    for (const int half : {4, 8}) {
        const RoutedNetwork routed = routeNetwork(dumbbell(half));
        const Bound bound = solveBound(routed, "pooled");
        ASSERT_FALSE(bound.bottlenecks.empty());
        EXPECT_EQ(bound.bottlenecks[0].links, std::vector({2 * half, 2 * half + 1}));
        EXPECT_LE(bound.value, (routed.offeredReward() - 16 * erlangB(16, 16)) * (1 + 1e-6));
    }
}

TEST(Pair, ReachesTheReferenceValuesOrBeatsThem) {
    for (const testing::ExpectedValue& row : testing::expectedValues("bound")) {
        if (row.method != "pair")
            continue;
        const Bound bound =
            solveBound(routeNetwork(testing::loadCase(row.caseName)), "pair", {.tolerance = 2e-5});
        EXPECT_EQ(bound.outcome, Outcome::Converged) << row.caseName;
        EXPECT_LE(bound.value, row.value * (1 + 1e-4)) << row.caseName;
        // Some policy earns this, by simulations independent of ours.
        double earned = 0;
        for (const testing::ExpectedValue& policy : testing::expectedValues("policy"))
            if (policy.caseName == row.caseName)
                earned = std::max(earned, policy.value - 4 * policy.error);
        EXPECT_GT(earned, 0.9 * row.value) << row.caseName;
        EXPECT_GE(bound.value, earned) << row.caseName;
    }
}

TEST(Pair, FallsAndStaysAboveTheOptimumAtEveryMoment) {
    const RoutedNetwork routed = routeNetwork(testing::loadCase("triangle-rewards"));
    std::vector<double> values;
    const Bound triple = solveBound(
        routed, "triple", {.onProgress = [&](const Bound& bound) { values.push_back(bound.value); }});
    EXPECT_TRUE(std::ranges::is_sorted(values, std::greater()));
    EXPECT_EQ(triple.value, values.back());
    EXPECT_GE(triple.value, 40.26296);
    EXPECT_LE(triple.value, 1.003 * 40.26296);
}

TEST(Pair, TightensTwoLinksInARow) {
    // The product form gives the losses of the policy that admits every call.
    const Network network{.nodes = {{"A"}, {"B"}, {"C"}},
                          .links = {{0, 1, 10}, {1, 2, 10}},
                          .demands = {{0, 1, 5.0, 1.0}, {1, 2, 5.0, 1.0}, {0, 2, 3.0, 2.0}}};
    const double admittingAll = 10 * (1 - 0.10658291) + 6 * (1 - 0.19549157);
    const double pair = solveBound(routeNetwork(network), "pair").value;
    EXPECT_GE(pair, admittingAll - 1e-6);
    EXPECT_LT(pair, solveBound(routeNetwork(network), "pooled").value - 0.01);
}

TEST(Pair, FollowsAsManyPairsAsItsBudgetAllows) {
    const RoutedNetwork routed = routeNetwork(testing::fullMesh(4, 1, 0.7));
    const Bound all = solveBound(routed, "pair", {.tolerance = 1e-3});
    const Bound some = solveBound(routed, "pair", {.tolerance = 1e-3, .effort = 1e-3});
    EXPECT_TRUE(all.notices.empty());
    EXPECT_CONTAINS(some.notices.at(0), "allow only");
    EXPECT_GE(all.value, 12 * erlangCarried(0.7, 1)); // What direct routing earns.
    EXPECT_GE(some.value, all.value * (1 - 2e-3));
    EXPECT_LE(some.value, solveBound(routed, "pooled").value);
}

TEST(Pair, SaysSoWhereTheLinksAreTooLargeForJointChains) {
    const RoutedNetwork routed = routeNetwork(testing::fullMesh(3, 2000, 1950));
    const Bound bound = solveBound(routed, "pair");
    EXPECT_LT(bound.value, solveBound(routed, "pooled").value);
    EXPECT_GT(bound.value, 6 * erlangCarried(1950, 2000));
    EXPECT_CONTAINS(bound.notices.at(0), "too large for their joint chains");
}

} // namespace
} // namespace trunkline
