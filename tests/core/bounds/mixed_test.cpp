#include "core/bounds/any_route/simple_paths.h"
#include "core/bounds/fairness.h"
#include "core/bounds/headroom.h"
#include "core/bounds/mixed/mixed_bound.h"
#include "core/bounds/mixed/mixed_search.h"
#include "core/bounds/routes_advice.h"
#include "core/link/erlang.h"
#include "core/policies/catalogue.h"
#include "core/routes/in_circuits.h"
#include "core/simulation/simulator.h"
#include "tests/support/cases.h"
#include "tests/support/paths.h"
#include "tests/support/simulation_helpers.h"

#include <gtest/gtest.h>

#include <fstream>
#include <random>

namespace trunkline {
namespace {

RoutedNetwork servicesCase(const std::string& name) {
    return routeNetwork(testing::loadCase("services/" + name));
}

/// By the seed, the calls differ in size, in holding time or in both.
RoutedNetwork randomMixedNetwork(unsigned seed) {
    Network network = testing::randomNetwork(seed, {.nodes = 4, .links = 5, .demands = 4, .capacity = 4});
    std::mt19937 random(seed);
    network.demands.push_back(network.demands.front());
    for (Demand& demand : network.demands) {
        demand.size = seed % 3 == 0 ? 1 : static_cast<int>(1 + random() % 3);
        demand.rate /= demand.size;
        if (seed % 3 != 1 && random() % 2 == 0) {
            demand.serviceRate = network.serviceRate / 8;
            demand.rate /= 8;
        }
    }
    return routeNetwork(network);
}

double leastOptimum(const RoutedNetwork& network) {
    const Bound exact = solveBound(network, "exact");
    return exact.value - exact.tolerance;
}

/// What is left on links that are too large for any finer chain.
double boundByOccupancyAlone(const RoutedNetwork& network) {
    std::vector<MixedPool> pools = mixedLinks(network);
    for (MixedPool& pool : pools)
        pool.chain =
            std::make_shared<KindChain>(pool.capacity, pool.kinds, std::vector<int>(pool.kinds.size()));
    return searchMixed(network, pools, Goal::Reward, {}, {}).ceiling * network.offeredReward();
}

TEST(MixedBounds, MeetEveryReferenceValue) {
    std::ifstream file(testing::sourcePath("tests/cases/services/expected.tsv"));
    std::string name;
    std::string method;
    std::getline(file, name);
    int rows = 0;
    for (double value = 0; file >> name >> method >> value; ++rows) {
        SCOPED_TRACE(name);
        SCOPED_TRACE(method);
        const RoutedNetwork network = servicesCase(name);
        if (method == "direct") {
            const Estimate reward =
                simulate(network, makePolicy(network, method), {.precision = 3e-3}).reward;
            EXPECT_NEAR(reward.mean, value, 2 * reward.halfWidth + 1e-6);
        } else if (method == "occupancy") {
            for (const char* ours : {"tied", "pooled"})
                EXPECT_LE(solveBound(network, ours, {.tolerance = 1e-3}).value, value * (1 + 1e-6)) << ours;
            EXPECT_LE(boundByOccupancyAlone(network), value * (1 + 2e-6));
        } else {
            EXPECT_NEAR(solveBound(network, method).value, value, 2e-6 * value);
        }
    }
    EXPECT_EQ(rows, 18);
}

TEST(MixedBounds, AreExactOnOneLink) {
    for (const auto& [name, optimum] : {std::pair("link-sizes", 45.668882), {"link-holding", 45.989823}}) {
        for (const char* method : {"tied", "pooled"}) {
            const Bound bound = solveBound(servicesCase(name), method);
            EXPECT_NEAR(bound.value, optimum, 1e-6 * optimum) << name << " " << method;
            EXPECT_EQ(bound.outcome, Outcome::Converged) << name << " " << method;
        }
    }
}

TEST(MixedBounds, AreThePlainOnesWhereEveryCallIsScaledAlike) {
    const RoutedNetwork plain = routeNetwork(testing::loadCase("k5"));
    RoutedNetwork scaled = plain;
    for (RoutedDemand& demand : scaled.demands)
        demand.size = 3;
    for (RoutedLink& link : scaled.links)
        link.capacity = 3 * link.capacity + 2;
    EXPECT_NEAR(solveBound(scaled, "tied").value, 153.5349, 4e-4);
}

TEST(MixedBounds, LieAboveTheOptimumAndItAboveEveryPolicy) {
    int mixed = 0;
    for (unsigned seed = 0; seed < 90; ++seed) {
        SCOPED_TRACE(seed);
        const RoutedNetwork network = randomMixedNetwork(seed);
        mixed += isMixed(network) ? 1 : 0;
        const Bound exact = solveBound(network, "exact");
        const double optimum = (exact.value - exact.tolerance) * (1 - 1e-12);
        double looser = network.offeredReward();
        for (const char* method : {"maxflow", "tied", "pooled"}) {
            const Bound bound = solveBound(network, method, {.tolerance = 1e-4});
            EXPECT_GE(bound.value, optimum) << method;
            EXPECT_LE(bound.value, looser * (1 + 2e-4)) << method;
            EXPECT_EQ(bound.outcome, Outcome::Converged) << method;
            looser = bound.value;
        }
        if (exact.value == 0)
            continue;
        EXPECT_GE(boundByOccupancyAlone(network), optimum);
        if (!trafficKind(network).holdingTimes) { // What large networks fall back on.
            EXPECT_GE(solveBound(inCircuits(network), "pooled").value, optimum);
        }
        for (const PolicyMethod& method : policyCatalogue()) {
            const bool dear = method.slow || method.name == "price";
            if (!isSuitable(trafficKind(network), method.validFor) || (dear && seed % 29 != 1))
                continue;
            const Estimate reward =
                simulate(network, makePolicy(testing::withBlankPlan(network), method.name),
                         {.arrivals = 20'000})
                    .reward;
            EXPECT_LE(reward.mean - 3 * reward.halfWidth, exact.value * (1 + 1e-9)) << method.name;
        }
    }
    EXPECT_GE(mixed, 80);
}

TEST(MixedBounds, HoldWhereTheMasterIsTooMuchWork) {
    for (unsigned seed = 0; seed < 45; ++seed) {
        const RoutedNetwork network = randomMixedNetwork(seed);
        const double optimum = leastOptimum(network) * (1 - 1e-12);
        const Bound full = solveBound(network, "pooled", {.tolerance = 1e-4});
        for (const double effort : {1e-12, 1e-6, 1e-5}) { // No master, and then one of fluid limits.
            const Bound bound = solveBound(network, "pooled", {.effort = effort});
            EXPECT_GE(bound.value, optimum) << seed;
            EXPECT_LE(bound.value - bound.tolerance, full.value * (1 + 1e-4)) << seed;
        }
    }
}

TEST(MixedBounds, SplitTheCallsOfALinkWithTooManyKindsForAChain) {
    RoutedNetwork network = routeNetwork(
        {.nodes = {{"A"}, {"B"}}, .links = {{0, 1, 60}}, .demands = std::vector<Demand>(40, {0, 1, 0.1})});
    std::vector<SizedLoad> loads;
    for (RoutedDemand& demand : network.demands) {
        demand.reward = demand.size = static_cast<int>(loads.size()) + 1;
        loads.push_back({demand.load, demand.size});
    }
    const std::vector<double> blocking = kaufmanRoberts(loads, 60);
    double admittingAll = 0;
    for (std::size_t kind = 0; kind < loads.size(); ++kind)
        admittingAll += loads[kind].load * loads[kind].size * (1 - blocking[kind]);
    const double value = solveBound(network, "tied").value;
    EXPECT_GE(value, admittingAll);
    EXPECT_LE(value, erlangCarried(82, 60) * (1 + 1e-6));
}

TEST(MixedBounds, HoldForAnyRoute) {
    for (unsigned seed = 100; seed < 140; ++seed) {
        const RoutedNetwork network = randomMixedNetwork(seed);
        const double optimum = leastOptimum(withEveryPath(network, 100).value()) * (1 - 1e-12);
        for (const char* method : {"maxflow", "tied", "pooled", "exact"})
            EXPECT_GE(solveBound(network, method, {.tolerance = 1e-3, .anyRoute = true}).value, optimum)
                << seed;
        EXPECT_GE(mixedCutBound(withARouteForEachDemand(network), {.tolerance = 1e-3}, {}).value, optimum)
            << seed;
    }
}

TEST(MixedBounds, SayThatTheyAreLooserWherePathsAreTooManyToList) {
    Network network = testing::fullMesh(7, 6, 4);
    network.demands[0].size = 2;
    network.demands[1].serviceRate = 0.5;
    const RoutedNetwork routed = routeNetwork(network);
    const Bound bound = solveBound(routed, "pooled", {.tolerance = 1e-3, .anyRoute = true});
    EXPECT_TRUE(bound.anyRoute);
    EXPECT_EQ(bound.notices.size(), 1U);
    EXPECT_LT(bound.value, routed.offeredReward());
    EXPECT_GT(bound.value, simulate(routed, makePolicy(routed, "dar"), {.arrivals = 50'000}).reward.mean);
}

TEST(MixedBounds, AreValidWhereverTheyAreStopped) {
    const RoutedNetwork network = servicesCase("triangle-holding");
    const auto check = [](const Bound& bound) { EXPECT_GE(bound.value, 16.211454); };
    check(solveBound(network, "pooled", {.onProgress = check}));
    const Bound stopped = solveBound(network, "pooled", {}, Budget().within(0));
    check(stopped);
    EXPECT_EQ(stopped.outcome, Outcome::TimeLimit);
}

TEST(MixedHeadroom, IsNeverLessThanTheOptimalPolicyHas) {
    int checked = 0;
    for (unsigned seed = 200; seed < 230; ++seed) {
        const RoutedNetwork network = randomMixedNetwork(seed);
        RoutedNetwork grown = network;
        for (RoutedDemand& demand : grown.demands)
            demand.load *= 1.1;
        if (network.offeredReward() == 0)
            continue;
        const double loss = 1 - leastOptimum(grown) / grown.offeredReward();
        const BoundOptions options{.tolerance = 1e-4, .anyRoute = seed % 4 == 0};
        const Bound best = solveBound(network, seed % 5 == 0 ? "exact" : "pooled", options);
        const std::optional<Headroom> headroom = findHeadroom(network, best, loss, options);
        if (!headroom || loss - (1 - leastOptimum(network) / network.offeredReward()) < 1e-3)
            continue;
        ++checked;
        EXPECT_GE(headroom->share, 0.1 * (1 - 1e-3)) << seed;
    }
    EXPECT_GE(checked, 15);
}

TEST(MixedHeadroom, IsTheTrueOneOnOneLink) {
    const RoutedNetwork network = servicesCase("link-holding");
    RoutedNetwork lighter = network;
    for (RoutedDemand& demand : lighter.demands)
        demand.load /= 1.2;
    const double share =
        findHeadroom(lighter, solveBound(lighter, "pooled"), 1 - 45.989823 / 50).value().share;
    EXPECT_GE(share, 0.2 * (1 - 1e-5));
    EXPECT_LE(share, 0.21);
}

TEST(MixedFairness, ItsWeightsProveItAgainstTheOptimum) {
    int checked = 0;
    for (unsigned seed = 300; seed < 350; ++seed) {
        RoutedNetwork network = randomMixedNetwork(seed);
        const FairnessBound bound = fairnessBound(network, {.anyRoute = seed % 2 == 0});
        if (seed % 2 == 0)
            network = withEveryPath(network, 100).value();
        for (std::size_t demand = 0; demand < network.demands.size(); ++demand)
            network.demands[demand].reward = bound.weights[demand];
        if (bound.worstBlocking == 0 || bound.worstBlocking == 1)
            continue;
        ++checked;
        EXPECT_LE(bound.worstBlocking, 1 - leastOptimum(network) / network.offeredReward() + 1e-9) << seed;
    }
    EXPECT_GE(checked, 15);
}

TEST(MixedFairness, IsErlangsLossForOneSize) {
    RoutedNetwork network =
        routeNetwork({.nodes = {{"A"}, {"B"}}, .links = {{0, 1, 43}}, .demands = {{0, 1, 8.0}}});
    network.demands[0].size = 4;
    EXPECT_NEAR(fairnessBound(network).worstBlocking / erlangB(8, 10), 1, 2e-3);
}

TEST(MixedAdvice, ClaimsNoReward) {
    const RoutesAdvice advice = adviseOnRoutes(servicesCase("k5-sizes"));
    EXPECT_EQ(advice.anyRouteReward, 0);
}

} // namespace
} // namespace trunkline
