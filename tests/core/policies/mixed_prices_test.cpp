#include "core/bounds/catalogue.h"
#include "core/link/erlang.h"
#include "core/policies/learning/direct_trial.h"
#include "core/policies/price_table.h"
#include "core/prices/price_rows.h"
#include "core/support/random.h"
#include "tests/support/simulation_helpers.h"

#include <algorithm>
#include <map>

/// `price`, `fair` and `optimal` where calls differ in size or holding time.
namespace trunkline::testing {
namespace {

RoutedNetwork serviceCase(const std::string& name) {
    return routeNetwork(loadCase("services/" + name));
}

Network randomMixedNetwork(unsigned seed, const RandomNetworkLimits& limits) {
    Network network = randomNetwork(seed, limits);
    Random random(seed);
    for (Demand& demand : network.demands) {
        demand.size = 1 + random.below(3);
        demand.serviceRate = std::pow(4.0, random.below(3) - 1);
        demand.rate *= *demand.serviceRate / network.serviceRate / demand.size;
    }
    return network;
}

TEST(MixedPrices, ComeWithinOnePerCentOfTheOptimum) {
    // From value iteration by an independent program: tests/cases/services/expected.tsv.
    const std::map<std::string, double> optima{{"link-sizes", 45.668882},
                                               {"link-holding", 45.989823},
                                               {"triangle-sizes", 8.009506},
                                               {"triangle-holding", 16.211454}};
    for (const auto& [name, optimum] : optima) {
        const RoutedNetwork network = serviceCase(name);
        const Estimate price =
            runPolicy(network, "price", name == "triangle-holding" ? 12'000'000 : 1'000'000).reward;
        EXPECT_GT(price.mean - price.halfWidth, 0.99 * optimum) << name;
        EXPECT_LT(price.mean, optimum + margin(price)) << name;
        const Estimate optimal = runPolicy(network, "optimal", 500'000).reward;
        EXPECT_NEAR(optimal.mean, optimum, margin(optimal)) << name;
    }
}

TEST(MixedPrices, BeatTheOtherPoliciesOnAMesh) {
    const RoutedNetwork network = serviceCase("k5-sizes");
    const Estimate price = runPolicy(network, "price", 1'000'000).reward;
    for (const char* name : {"direct", "lba"}) {
        const Estimate other = runPolicy(network, name, 1'000'000).reward;
        EXPECT_GT(price.mean, other.mean) << name;
    }
}

TEST(MixedPrices, ServeAnyNetworkOnAnyNumberOfThreads) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        const RoutedNetwork network = routeNetwork(randomMixedNetwork(seed, {.capacity = 30}));
        for (const char* name : {"price", "fair"}) {
            const Policy one = makePolicy(network, name, {.priceEffort = 0.01}, {.threads = 1});
            const Policy three = makePolicy(network, name, {.priceEffort = 0.01}, {.threads = 3});
            ASSERT_TRUE(one.kindPrices) << seed;
            EXPECT_EQ(one.kindPrices->prices, three.kindPrices->prices) << seed;
            for (const std::vector<double>& row : one.kindPrices->prices)
                EXPECT_TRUE(
                    std::ranges::all_of(row, [](double price) { return price >= 0 && std::isfinite(price); }))
                    << name << seed;
        }
    }
}

TEST(MixedPrices, ServeCallsOfThousandsOfCircuits) {
    Network network = chain({10'000});
    network.demands = {{.from = 0, .to = 1, .rate = 6, .reward = 999, .size = 999},
                       {.from = 0, .to = 1, .rate = 2, .reward = 9000, .size = 2500}};
    const RoutedNetwork routed = routeNetwork(network);
    EXPECT_GT(runPolicy(routed, "price", 500'000).reward.mean, 0.99 * solveBound(routed, "exact").value);
}

TEST(MixedPrices, ComeFromTheEquivalentNetworkWhereCallsAreTooWideToTag) {
    // Scaling every size and capacity leaves the same network.
    const RoutedNetwork narrow = serviceCase("k5-sizes");
    RoutedNetwork wide = narrow;
    for (RoutedLink& link : wide.links)
        link.capacity *= 100;
    for (RoutedDemand& demand : wide.demands)
        demand.size *= 100;
    const Policy policy = makePolicy(wide, "price");
    const auto lost = [&](const SimulationResult& result) {
        return narrow.offeredReward() - result.reward.mean;
    };
    EXPECT_TRUE(policy.routesByPrices);
    EXPECT_LT(lost(simulate(wide, policy, {.arrivals = 1'000'000})),
              1.05 * lost(runPolicy(narrow, "price", 1'000'000)));
}

TEST(DirectTrial, TellsWhetherReroutingHarmsOnSmallAndLargeNetworks) {
    for (const int nodes : {3, 8}) {
        const RoutedNetwork overloaded = routeNetwork(fullMesh(nodes, 2, 6));
        EXPECT_TRUE(losesToDirect(overloaded, makePolicy(overloaded, "sequential"), 1, {})) << nodes;
        const RoutedNetwork light = routeNetwork(fullMesh(nodes, 2, 0.4));
        EXPECT_FALSE(losesToDirect(light, makePolicy(light, "sequential"), 1, {})) << nodes;
    }
}

TEST(MixedPrices, StillWorkWhenStoppedAtOnce) {
    const RoutedNetwork network = serviceCase("triangle-holding");
    for (const char* name : {"price", "fair", "optimal"}) {
        const Policy policy = makePolicy(network, name, {}, stoppedBudget());
        EXPECT_EQ(policy.outcome, Outcome::Cancelled);
        EXPECT_GT(simulate(network, policy, {.arrivals = 20'000}).reward.mean, network.offeredReward() / 2)
            << name;
    }
}

TEST(MixedPrices, TableIsTheWholePolicy) {
    const Network network = loadCase("services/link-holding");
    const RoutedNetwork routed = routeNetwork(network);
    const Policy policy = makePolicy(routed, "price");
    const Table table = priceTable(network, policy);
    ASSERT_EQ(table.rows.size(), 60U + 56U);
    int refusals = 0;
    for (const auto& row : table.rows) {
        const RoutedDemand& demand = routed.demands[std::get<std::int64_t>(row[4]) == 1 ? 0 : 1];
        const auto occupancy = static_cast<int>(std::get<std::int64_t>(row[2]));
        const bool admitted = std::get<double>(row[3]) < demand.reward;
        EXPECT_DOUBLE_EQ(std::get<double>(row[5]), demand.holdingTime);
        EXPECT_EQ(policy.admission(demand.firstRoute, std::vector{occupancy}), admitted ? 1 : 0);
        refusals += admitted ? 0 : 1;
    }
    EXPECT_GT(refusals, 0);
    EXPECT_EQ(policy.admission(routed.demands[1].firstRoute, std::vector{56}), 0);
}

TEST(MixedPrices, TableHasTheHoldingTimesOfTheFile) {
    for (const double minutes : {3.0, 0.05, 180.0, 7.0}) {
        const Network network{
            .serviceRate = 1 / minutes,
            .nodes = {{"A"}, {"B"}},
            .links = {{0, 1, 8}},
            .demands = {{.from = 0, .to = 1, .rate = 2 / minutes},
                        {.from = 0, .to = 1, .rate = 0.02, .size = 6, .serviceRate = 0.05}}};
        const Table table = priceTable(network, makePolicy(routeNetwork(network), "price"));
        ASSERT_EQ(table.rows.size(), 8U + 3U);
        for (const auto& row : table.rows)
            EXPECT_EQ(std::get<double>(row[5]), std::get<std::int64_t>(row[4]) == 1 ? minutes : 20);
    }
}

TEST(Fair, GivesLargeCallsTheBlockingOfSmallOnes) {
    const RoutedNetwork network = serviceCase("link-sizes");
    const SimulationResult direct = runPolicy(network, "direct", 300'000);
    const SimulationResult fair = runPolicy(network, "fair", 1'000'000);
    EXPECT_GT(direct.demands[1].blocking.mean, 4 * direct.demands[0].blocking.mean);
    // Admitting no call unless a large one would fit is the fairest rule, and treats both alike.
    EXPECT_NEAR(fair.demands[0].blocking.mean / fair.demands[1].blocking.mean, 1, 0.1);
    EXPECT_LT(fair.demands[1].blocking.mean, 0.8 * direct.demands[1].blocking.mean);
}

} // namespace
} // namespace trunkline::testing
