#include "core/policies/learning/exact_reward.h"
#include "tests/support/expect.h"
#include "tests/support/hard_networks.h"
#include "tests/support/simulation_helpers.h"

#include <atomic>

/// Runs that a plain count would get wrong, or would never finish.
namespace trunkline::testing {
namespace {

TEST(RareValuableCalls, AreCoveredOnALinkThatProtectsThem) {
    const RoutedNetwork network = faultCase("interval-misses");
    const Policy policy = makePolicy(network, "price");
    constexpr double optimum = 4.9999009; // 5 (1 − E(0.05, 3)): all other calls are refused.
    int covered = 0;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        const Estimate reward = simulate(network, policy, {.seed = seed}).reward;
        covered += std::abs(reward.mean - optimum) <= reward.halfWidth ? 1 : 0;
        EXPECT_LT(reward.halfWidth, 1e-3 * optimum);
    }
    EXPECT_GE(covered, 18);
}

TEST(RareValuableCalls, AreCoveredOnRandomNetworks) {
    constexpr int networks = 150;
    std::atomic<int> covered = 0;
    std::atomic<int> useful = 0;
    parallelFor(networks, {}, [&](int seed) {
        const Budget alone{.threads = 1};
        const RoutedNetwork network = hardNetwork(seed, seed % 2 == 0 ? 1 : 1000);
        for (const char* name : {"direct", "price"}) {
            const Policy policy = makePolicy(network, name, {}, alone);
            const double error = exactRewardTolerance * network.offeredReward();
            const double truth = exactReward(network, policy, alone).value();
            const Estimate reward =
                simulate(network, policy, {.arrivals = 200'000, .seed = 1U + seed}, alone).reward;
            covered += std::abs(reward.mean - truth) <= reward.halfWidth + error ? 1 : 0;
            useful += reward.halfWidth <= 0.05 * truth ? 1 : 0;
        }
    });
    std::cout << covered << " of " << 2 * networks << " intervals cover.\n";
    EXPECT_GE(covered, 0.93 * 2 * networks);
    EXPECT_GE(useful, 0.85 * 2 * networks);
}

TEST(Bistability, GivesTheRewardOfEachState) {
    const RoutedNetwork network = sharedMesh(16, 120, 94);
    const SimulationResult result = simulate(network, makePolicy(network, "sequential"));
    ASSERT_TRUE(result.twoStates);
    EXPECT_NEAR(result.twoStates->calm.reward, 11'280, 10);
    EXPECT_NEAR(result.twoStates->congested.reward, 8'890, 100);
}

TEST(Bistability, EndsARunThatChangesStateNowAndThen) {
    const RoutedNetwork network = sharedMesh(10, 120, 96);
    const Policy policy = makePolicy(network, "sequential");
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        const SimulationResult result = simulate(network, policy, {.seed = seed});
        ASSERT_TRUE(result.twoStates) << seed;
        const auto [calm, congested] = *result.twoStates;
        EXPECT_LT(calm.blocking, 1e-3);
        EXPECT_GT(congested.blocking, 0.1);
        EXPECT_GE(result.reward.mean + result.reward.halfWidth, calm.reward);
        EXPECT_LE(result.reward.mean - result.reward.halfWidth, congested.reward);
        EXPECT_CONTAINS(result.notices.at(0), "bistable");
    }
}

TEST(LongCalls, DoNotKeepARunFromEnding) {
    const RoutedNetwork network = faultCase("price-holding-1000");
    const Policy policy = makePolicy(network, "direct");
    const SimulationResult result = simulate(network, policy);
    EXPECT_LE(result.arrivals, 50'000'000);
    EXPECT_NEAR(result.reward.mean, exactReward(network, policy, {}).value(), margin(result.reward));
    EXPECT_TRUE(result.notices.size() <= 1 && !result.twoStates);
}

} // namespace
} // namespace trunkline::testing
