#include "core/simulation/observation.h"
#include "core/support/error.h"
#include "tests/support/expect.h"
#include "tests/support/simulation_helpers.h"

namespace trunkline::testing {
namespace {

TEST(Checks, RefuseAPolicyOfAnotherNetwork) {
    const RoutedNetwork network = routeNetwork(fullMesh(3, 5, 2));
    const Policy policy = makePolicy(network, "dar");
    std::vector others{routeNetwork(fullMesh(4, 5, 2)), routeNetwork(fullMesh(3, 6, 2)),
                       routeNetwork(fullMesh(3, 5, 3)), network, network};
    others[3].demands[1].reward = 2;
    std::ranges::reverse(others[4].routes[1].links);
    for (const RoutedNetwork& other : others) {
        EXPECT_THROW(simulate(other, policy), std::invalid_argument);
        EXPECT_THROW(traceBlocking(other, policy), std::invalid_argument);
        EXPECT_THROW(observeArrivals(other, policy, 1, 1, {}), std::invalid_argument);
    }
    EXPECT_THROW(simulate(network, Policy()), std::invalid_argument);
    EXPECT_EQ(simulate(routeNetwork(fullMesh(3, 5, 2)), policy, {.arrivals = 1000}).arrivals, 1000);
}

TEST(Checks, RefuseIndicesOutOfRange) {
    const RoutedNetwork network = routeNetwork(fullMesh(3, 5, 2));
    const Policy policy = makePolicy(network, "dar");
    for (const int route : {-1, 12}) {
        EXPECT_THROW(policy.admission(route, std::vector(6, 0)), std::out_of_range);
        EXPECT_THROW(policy.choice(route, std::vector(6, 0)), std::out_of_range);
    }
    EXPECT_EQ(policy.admission(0, {}), 1); // Links that are left out are empty.
    for (const int link : {-1, 6})
        EXPECT_THROW(Simulation(network, policy, {.failedLinks = {link}}), std::out_of_range);
}

TEST(Checks, RefuseAPolicyThatWasMadeForOtherKindsOfCall) {
    const RoutedNetwork network = routeNetwork(fullMesh(3, 5, 2));
    const Policy policy = makePolicy(network, "direct");
    std::vector wider(2, network);
    wider[0].demands[1].size = 2;
    wider[1].demands[1].holdingTime = 2;
    for (const RoutedNetwork& each : wider) {
        EXPECT_THROW(simulate(each, policy), std::invalid_argument);
        EXPECT_GT(simulate(each, makePolicy(each, "direct"), {.arrivals = 1000}).reward.mean, 0);
    }
}

TEST(Checks, GiveNoEstimateWhereRoutesMayBeMissing) {
    RoutedNetwork network = routeNetwork(fullMesh(3, 5, 2));
    network.complete = false;
    const Policy policy = makePolicy(network, "direct");
    EXPECT_EQ(policy.outcome, Outcome::Cancelled);
    const SimulationResult result = simulate(network, policy);
    EXPECT_EQ(result.outcome, Outcome::Cancelled);
    EXPECT_EQ(result.arrivals, 0);
    EXPECT_CONTAINS(result.notices.at(0), "routes");
    EXPECT_TRUE(traceBlocking(network, policy).empty());
}

TEST(Results, CountTheMakingOfThePolicy) {
    const RoutedNetwork network = oneLink(5, 3);
    Policy policy = makePolicy(network, "direct");
    policy.seconds = 1000;
    EXPECT_GE(Simulation(network, policy).result().seconds, 1000);
    EXPECT_GT(simulate(network, policy, {.arrivals = 1000}).seconds, 1000);
}

} // namespace
} // namespace trunkline::testing
