#include "core/link/erlang.h"
#include "tests/support/expect.h"
#include "tests/support/simulation_helpers.h"

namespace trunkline::testing {
namespace {

/// A network whose loss is Erlang's formula for `circuits` and its whole load.
struct KnownLoss {
    Network network;
    const char* policy;
    int circuits;
};

/// Every leaf of one hub calls every leaf of another, over a trunk that is the only link that can fill.
KnownLoss dumbbell(int leaves, int circuits) {
    Network network = chain({circuits});
    network.routing = {.kind = RoutingRule::Kind::Shortest, .count = 1};
    for (int leaf = 2; leaf < 2 + 2 * leaves; ++leaf) {
        network.nodes.push_back({.id = std::to_string(leaf)});
        network.links.push_back(leaf % 2 == 0 ? Link{.from = leaf, .to = 0, .capacity = circuits}
                                              : Link{.from = 1, .to = leaf, .capacity = circuits});
        for (int other = 3; leaf % 2 == 0 && other < 2 + 2 * leaves; other += 2)
            network.demands.push_back({.from = leaf, .to = other});
    }
    return {network, "direct", circuits};
}

/// One demand with disjoint routes, which rerouting joins into one group of circuits.
KnownLoss parallelRoutes(int routes, int circuits, const char* policy) {
    Network network = chain({circuits});
    for (int via = 2; via <= routes; ++via) {
        network.nodes.push_back({.id = std::to_string(via)});
        network.links.push_back({.from = 0, .to = via, .capacity = circuits});
        network.links.push_back({.from = via, .to = 1, .capacity = circuits});
    }
    network.demands = {{.from = 0, .to = 1}};
    return {network, policy, routes * circuits};
}

RoutedNetwork atLoss(KnownLoss known, double loss) {
    for (Demand& demand : known.network.demands)
        demand.rate = erlangLoad(known.circuits, loss) / std::ssize(known.network.demands);
    return routeNetwork(known.network);
}

bool covers(const Estimate& estimate, double truth) {
    return std::abs(estimate.mean - truth) <= estimate.halfWidth;
}

TEST(RareLosses, AreCoveredOnSmallAndLargeNetworks) {
    constexpr int seeds = 40;
    int covered = 0;
    int runs = 0;
    for (const KnownLoss& known : {dumbbell(20, 600), dumbbell(4, 30), parallelRoutes(4, 10, "sequential"),
                                   parallelRoutes(5, 80, "least-loaded")}) {
        for (const double loss : {1e-5, 1e-4, 1e-3, 1e-2}) {
            const RoutedNetwork network = atLoss(known, loss);
            const double load = network.offeredLoad();
            const Policy policy = makePolicy(network, known.policy);
            int here = 0;
            for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
                const SimulationResult result =
                    simulate(network, policy, {.arrivals = 150'000, .seed = runs + seed}, {.threads = 1});
                here += covers(result.reward, load * (1 - loss)) ? 1 : 0;
                EXPECT_NEAR(result.blocking.mean, 1 - result.reward.mean / load, 1e-12);
                EXPECT_NEAR(result.blocking.halfWidth, result.reward.halfWidth / load, 1e-12);
                // An interval must not cover by being of no use.
                EXPECT_LT(result.blocking.halfWidth, 2e-3 + 0.4 * loss);
            }
            EXPECT_GE(here, 34) << known.circuits << " circuits at " << loss;
            covered += here;
            runs += seeds;
        }
    }
    std::cout << covered << " of " << runs << " intervals cover.\n";
    EXPECT_GE(covered, 0.94 * runs);
}

TEST(RareLosses, AreCoveredOnManyLinksWithUnequalRewards) {
    for (const double loss : {1e-5, 1e-3}) {
        Network network = chain(std::vector(60, 20));
        network.links[0].capacity = 500;
        for (int link = 0; link < 60; ++link)
            network.demands.push_back({.from = link,
                                       .to = link + 1,
                                       .rate = erlangLoad(network.links[link].capacity, loss),
                                       .reward = 3.0 - link % 3});
        const RoutedNetwork routed = routeNetwork(network);
        const Policy policy = makePolicy(routed, "direct");
        int rewards = 0;
        int blockings = 0;
        for (std::uint64_t seed = 1; seed <= 40; ++seed) {
            const SimulationResult result =
                simulate(routed, policy, {.arrivals = 200'000, .seed = seed}, {.threads = 1});
            rewards += covers(result.reward, routed.offeredReward() * (1 - loss)) ? 1 : 0;
            blockings += covers(result.blocking, loss) ? 1 : 0;
        }
        EXPECT_GE(rewards, 35) << loss;
        EXPECT_GE(blockings, 35) << loss;
    }
}

TEST(RareLosses, AreFoundToATwentiethByDefault) {
    const RoutedNetwork network = atLoss(parallelRoutes(4, 10, "sequential"), 1e-3);
    const Policy policy = makePolicy(network, "sequential");
    const SimulationResult result = simulate(network, policy, simulationOptions({}));
    EXPECT_LE(result.blocking.halfWidth, 0.05 * result.blocking.mean);
    EXPECT_NEAR(result.blocking.mean, 1e-3, margin(result.blocking));
    EXPECT_TRUE(result.notices.empty());
    EXPECT_LT(simulate(network, policy, briefSimulationOptions({})).arrivals, result.arrivals);
}

TEST(RareLosses, EndAtTheLimitWithANotice) {
    const SimulationOptions options{.lossPrecision = 0.05, .mostArrivalsForLoss = 2'000'000};
    for (const auto& [loss, arrivals, words] : {std::tuple(2e-4, 2'000'000, "limit of 2,000,000 calls"),
                                                std::tuple(1e-12, 1'000'000, "only to be below")}) {
        const RoutedNetwork network = atLoss(parallelRoutes(4, 10, "sequential"), loss);
        const SimulationResult result = simulate(network, makePolicy(network, "sequential"), options);
        EXPECT_EQ(result.arrivals, arrivals);
        EXPECT_EQ(result.outcome, Outcome::Converged);
        ASSERT_EQ(result.notices.size(), 1);
        EXPECT_CONTAINS(result.notices[0], words);
    }
}

} // namespace
} // namespace trunkline::testing
