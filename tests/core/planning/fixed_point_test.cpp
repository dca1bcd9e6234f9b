#include "core/link/erlang.h"
#include "core/studies/planning/blocking_estimate.h"
#include "core/studies/planning/erlang_calculator.h"
#include "core/support/error.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <gtest/gtest.h>

namespace trunkline {
namespace {

TEST(FixedPoint, MeetsTheKnownValuesOnTwoLinks) {
    const Network network{.nodes = {{"A"}, {"B"}, {"C"}},
                          .links = {{0, 1, 10}, {1, 2, 10}},
                          .demands = {{0, 1, 5.0}, {1, 2, 5.0}, {0, 2, 3.0}}};
    const FixedPoint point = directFixedPoint(routeNetwork(network));
    EXPECT_NEAR(point.linkBlocking[0], 0.10729774, 1e-8);
    EXPECT_NEAR(point.demandBlocking[2], 0.20308267, 1e-8);
}

TEST(FixedPoint, SolvesItsEquationsOnLongRoutesInOverload) {
    Network network{.routing = {RoutingRule::Kind::Shortest, 1}, .demands = {{0, 12, 900.0}}};
    for (int node = 0; node <= 12; ++node)
        network.nodes.push_back({std::to_string(node)});
    for (int node = 0; node < 12; ++node)
        network.links.push_back({node, node + 1, 300});
    const FixedPoint point = directFixedPoint(routeNetwork(network));
    const double blocking = point.linkBlocking[5];
    EXPECT_NEAR(blocking, erlangB(900 * (1 - point.blocking) / (1 - blocking), 300), 1e-9);
}

TEST(FixedPoint, IsCloseToTheSimulationOnAMesh) {
    for (const BlockingEstimate::ForPolicy& each : estimateBlocking(testing::fullMesh(8, 20, 17)).policies)
        EXPECT_NEAR(each.solutions.at(0).blocking / each.simulated.value().blocking.mean, 1, 0.03)
            << each.policy;
}

BlockingEstimate meshEstimate(double rate, std::optional<int> reserve) {
    Network network = testing::fullMesh(5, 1000, rate);
    network.settings.reserve = reserve;
    return estimateBlocking(network, {.simulate = false});
}

TEST(FixedPoint, WarnsOfBistabilityUntilReservesAreSet) {
    EXPECT_FALSE(meshEstimate(930, 0).mayBeBistable());
    EXPECT_TRUE(meshEstimate(932, 0).mayBeBistable());
    EXPECT_TRUE(meshEstimate(954, 0).mayBeBistable());
    EXPECT_FALSE(meshEstimate(956, 0).mayBeBistable());
    EXPECT_CONTAINS(findingsOf(meshEstimate(945, 0)).sentences.back(), "may be bistable");
    EXPECT_FALSE(meshEstimate(945, 10).mayBeBistable());
    EXPECT_FALSE(meshEstimate(945, std::nullopt).mayBeBistable());
}

TEST(FixedPoint, TracesBothStatesOfABistableMesh) {
    Network network = testing::fullMesh(24, 1000, 949);
    network.settings.reserve = 0;
    const BlockingEstimate estimate =
        estimateBlocking(network, {.simulate = false, .trace = true, .duration = 10});
    const std::vector<FixedPoint>& solutions = estimate.policies.at(1).solutions;
    EXPECT_NEAR(estimate.fromEmpty.back().blocking, solutions.at(0).blocking, 0.015);
    EXPECT_NEAR(estimate.fromFull.back().blocking, solutions.at(1).blocking, 0.025);
    EXPECT_GT(estimate.fromFull.back().blocking, estimate.fromEmpty.back().blocking + 0.03);
}

TEST(ErlangCalculator, SolvesForEachOfTheThree) {
    EXPECT_NEAR(solveErlang({.load = 1e5, .circuits = 100'000}).blocking, 0.002518893423547, 1e-14);
    EXPECT_NEAR(solveErlang({.circuits = 10'000, .blocking = 0.1670808676259}).load, 12'000, 1e-6);
    EXPECT_EQ(solveErlang({.load = 900, .blocking = 6e-5}).circuits, 1000);
    EXPECT_THROW(solveErlang({.load = 1}), InputError);
    EXPECT_THROW(solveErlang({.load = -1, .circuits = 1}), InputError);
    EXPECT_THROW(solveErlang({.load = 1, .blocking = 1}), InputError);
}

} // namespace
} // namespace trunkline
