#include "core/bounds/catalogue.h"
#include "core/link/erlang.h"
#include "core/policies/custom_policy.h"
#include "core/policies/rules/ordered_policies.h"
#include "core/policies/rules/price_policies.h"
#include "core/policies/rules/relaxation_policies.h"
#include "core/policies/rules/reserve_policies.h"
#include "core/support/error.h"
#include "tests/support/expect.h"
#include "tests/support/simulation_helpers.h"

namespace trunkline::testing {
namespace {

TEST(PolicyCatalogue, SaysWhenTheBoundGaveNoAcceptances) {
    const RoutedNetwork network = routeNetwork(fullMesh(3, 5, 4));
    Bound third;
    third.seconds = 1000;
    const Policy policy = makePolicy(network, "dyn", {.third = std::make_shared<Bound>(third)});
    EXPECT_GE(policy.seconds, 1000);
    const SimulationResult result = simulate(network, policy, {.arrivals = 20'000});
    EXPECT_CONTAINS(result.notices.at(0), "first choices only");
    EXPECT_NEAR(result.blocking.mean, erlangB(4, 5), margin(result.blocking));
    EXPECT_TRUE(makePolicy(network, "dyn").notices.empty());
}

TEST(PolicyCatalogue, RefusesTheOptimumOfALargeNetworkAtOnce) {
    EXPECT_THROW(policyMethod("optimal").checkSize(routeNetwork(loadCase("k5"))), TooLargeError);
    EXPECT_NO_THROW(policyMethod("optimal").checkSize(routeNetwork(loadCase("triangle"))));
}

TEST(PolicyMakers, RefuseTablesOfTheWrongSize) {
    const RoutedNetwork network = routeNetwork(fullMesh(3, 5, 4));
    for (const auto make : {darPolicy, stickyPolicy, lbaPolicy, sequentialPolicy, leastLoadedPolicy}) {
        EXPECT_THROW(make(network, std::vector(5, 1)), std::invalid_argument);
        EXPECT_THROW(make(network, std::vector(6, -1)), std::invalid_argument);
    }
    EXPECT_THROW(cheapestRoutePolicy(network, LinkPrices(6, std::vector(4, 0.0))), std::invalid_argument);
    EXPECT_THROW(staticPolicy(network, std::vector(3, 1.0)), std::invalid_argument);
    EXPECT_THROW(customPolicy(network, "none", nullptr), std::invalid_argument);
}

TEST(OrderedPolicies, KeepNoReservesUnlessAsked) {
    Network network = fullMesh(3, 10, 9);
    network.links[1].reserve = 1;
    for (const char* name : {"sequential", "least-loaded"}) {
        EXPECT_EQ(makePolicy(routeNetwork(network), name).reserves, (std::vector{0, 1, 0, 0, 0, 0}));
        EXPECT_EQ(makePolicy(routeNetwork(network), name, {.reserve = 2}).reserves,
                  (std::vector{2, 1, 2, 2, 2, 2}));
    }
}

TEST(OrderedPolicies, ChooseByOrderAndByRoom) {
    const RoutedNetwork network = routeNetwork(fullMesh(4, 10, 9));
    const auto chosen = [&](const char* name, std::array<int, 3> busy, int reserve = 0) {
        std::vector<int> occupancy(network.links.size());
        for (int route = 0; route < 3; ++route)
            occupancy[network.routes[route].links.back()] = busy[route];
        const Policy policy = makePolicy(network, name, {.reserve = reserve});
        for (int route = 0; route < 3; ++route)
            if (policy.choice(route, occupancy) == 1)
                return route;
        return noRoute;
    };
    EXPECT_EQ(chosen("sequential", {9, 0, 0}), 0);
    EXPECT_EQ(chosen("sequential", {10, 9, 0}), 1);
    EXPECT_EQ(chosen("sequential", {10, 9, 0}, 1), 2);
    EXPECT_EQ(chosen("least-loaded", {5, 5, 5}), 0);
    EXPECT_EQ(chosen("least-loaded", {5, 4, 3}), 2);
    EXPECT_EQ(chosen("least-loaded", {5, 4, 3}, 2), 0);
    EXPECT_EQ(chosen("least-loaded", {10, 10, 10}), noRoute);
}

} // namespace
} // namespace trunkline::testing
