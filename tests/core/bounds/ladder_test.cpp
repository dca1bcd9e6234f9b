#include "core/bounds/catalogue.h"
#include "core/bounds/cutting_planes/even_flows.h"
#include "core/link/erlang.h"
#include "core/support/error.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace trunkline {
namespace {

const std::vector<std::string> ladder{"maxflow", "first", "second", "kelly", "third", "tied", "pooled"};

double valueOf(const Network& network, std::string_view method) {
    return solveBound(routeNetwork(network), method).value;
}

void expectReferenceValues(const std::string& caseName, const Network& network) {
    const RoutedNetwork routed = routeNetwork(network);
    for (const testing::ExpectedValue& row : testing::expectedValues("bound")) {
        if (row.caseName != caseName || std::ranges::count(ladder, row.method) == 0)
            continue;
        const Bound bound = solveBound(routed, row.method);
        const double slack = 1e-6 * row.value + 5e-6; // The table has five decimals.
        EXPECT_EQ(bound.outcome, Outcome::Converged) << caseName << " " << row.method;
        EXPECT_LE(bound.value, row.value + slack) << caseName << " " << row.method;
        EXPECT_GE(bound.value, row.value - row.error - 5e-6) << caseName << " " << row.method;
    }
}

TEST(Ladder, MeetsTheReferenceValues) {
    for (const char* name : {"k5", "figure7", "figure7-light", "triangle", "triangle-rewards", "k4-rewards",
                             "k5-rewards", "ten-node-rewards", "ten-node-large", "k10-large"})
        expectReferenceValues(name, testing::loadCase(name));
}

TEST(Ladder, MeetsTheReferenceValuesOnNsfnet) {
    const std::optional<Network> network = testing::findCase("nsfnet");
    if (!network)
        GTEST_SKIP() << "nsfnet is not beside the checkout";
    expectReferenceValues("nsfnet", *network);
}

TEST(Ladder, MatchesThePapersTables) {
    EXPECT_NEAR(valueOf(testing::loadCase("k5"), "kelly"), 153.5349, 2e-4);
    EXPECT_NEAR(valueOf(testing::loadCase("k5"), "third"), 153.5349, 2e-4);
    EXPECT_NEAR(valueOf(testing::loadCase("figure7"), "second"), 107.3013, 2e-4);
    EXPECT_NEAR(valueOf(testing::loadCase("figure7"), "third"), 107.2207, 2e-4);
}

void expectOrdered(const Network& network, unsigned seed, bool mustConverge) {
    const RoutedNetwork routed = routeNetwork(network);
    Bound looser{.value = routed.offeredReward()};
    for (const std::string& method : ladder) {
        const Bound bound = solveBound(routed, method);
        const double rounding = 1e-9 * bound.value;
        ASSERT_TRUE(std::isfinite(bound.value)) << method << ", seed " << seed;
        EXPECT_TRUE(!mustConverge || bound.outcome == Outcome::Converged) << method << ", seed " << seed;
        EXPECT_LE(bound.value - bound.tolerance, looser.value + rounding) << method << ", seed " << seed;
        if (method == "kelly") {
            EXPECT_GE(bound.value + rounding, looser.value - looser.tolerance) << "seed " << seed;
        }
        looser = bound;
    }
}

TEST(Ladder, IsOrderedAndKellyEqualsSecond) {
    for (unsigned seed = 0; seed < 200; ++seed)
        expectOrdered(testing::randomNetwork(seed), seed, true);
    for (unsigned seed = 0; seed < 25; ++seed)
        expectOrdered(testing::randomNetwork(seed, {.nodes = 4, .capacity = 4000}), seed, true);
}

TEST(Ladder, StaysOrderedWhenSizesDifferByManyPowersOfTen) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        std::mt19937 random(seed);
        std::uniform_real_distribution power(-9.0, 9.0);
        Network network = testing::randomNetwork(seed, {.nodes = 4, .demands = 5});
        for (Demand& demand : network.demands) {
            demand.rate *= std::pow(10, power(random));
            demand.reward *= std::pow(10, power(random) / 2);
        }
        expectOrdered(network, seed, false);
    }
}

TEST(Ladder, IsErlangsFormulaOnOneLink) {
    for (const int capacity : {1, 10, 5000, 1'000'000}) {
        const Network network{.serviceRate = 4,
                              .nodes = {{"A"}, {"B"}},
                              .links = {{0, 1, capacity}},
                              .demands = {{0, 1, 4.0 * capacity, 3.0}}};
        for (const std::string& method : ladder) {
            const double carried =
                method == "maxflow" ? capacity : capacity * (1 - erlangB(capacity, capacity));
            EXPECT_NEAR(valueOf(network, method) / (3 * carried), 1, 1e-6) << method << " " << capacity;
        }
    }
}

TEST(Ladder, IsZeroWhereNothingCanBeEarned) {
    std::vector<Network> networks{{},
                                  testing::fullMesh(1, 5, 5),
                                  testing::fullMesh(3, 0, 5),
                                  testing::fullMesh(3, 5, 0),
                                  testing::fullMesh(3, 5, 5),
                                  testing::fullMesh(3, 5, 5)};
    networks[4].links.clear();
    for (Demand& demand : networks[5].demands)
        demand.reward = 0;
    for (const Network& network : networks) {
        for (const std::string method :
             {"maxflow", "first", "second", "kelly", "third", "tied", "pooled", "pair", "triple"}) {
            const Bound bound = solveBound(routeNetwork(network), method, {.breakTies = true});
            EXPECT_EQ(bound.value, 0) << method;
            EXPECT_EQ(bound.outcome, Outcome::Converged) << method;
        }
    }
}

TEST(Ladder, HoldsAValidBoundWhereverItIsStopped) {
    const RoutedNetwork routed = routeNetwork(testing::loadCase("ten-node-rewards"));
    constexpr double optimum = 639.88374;
    for (const int rounds : {1, 2, 5}) {
        std::stop_source stop;
        int heard = 0;
        const auto listen = [&](const Bound& bound) {
            EXPECT_GE(bound.value, optimum - 1e-5);
            EXPECT_LE(bound.value - bound.tolerance, optimum + 1e-5);
            if (++heard == rounds)
                stop.request_stop();
        };
        const Bound bound = solveBound(routed, "tied", {.onProgress = listen}, {.stop = stop.get_token()});
        EXPECT_EQ(bound.outcome,
                  bound.tolerance <= 1e-6 * bound.value ? Outcome::Converged : Outcome::Cancelled);
        listen(bound);
    }
    for (const BoundMethod& method : boundCatalogue()) {
        const Bound bound =
            solveBound(routeNetwork(testing::loadCase("triangle")), method.name, {}, Budget().within(0));
        EXPECT_GE(bound.value, 7.27394) << method.name;
        EXPECT_EQ(bound.outcome, Outcome::TimeLimit) << method.name;
    }
}

TEST(Ladder, AcceptsAWarmStartFromAnyNetwork) {
    std::shared_ptr<const WarmStart> warmStart;
    for (unsigned seed = 0; seed < 80; ++seed) {
        Network network = testing::randomNetwork(seed / 2);
        for (Demand& demand : network.demands)
            demand.rate *= 1 + 0.1 * (seed % 2);
        const std::string& method = ladder[seed / 4 % ladder.size()];
        const Bound warm = solveBound(routeNetwork(network), method, {.warmStart = warmStart});
        EXPECT_NEAR(warm.value, valueOf(network, method), 1e-6 * warm.value) << "seed " << seed;
        warmStart = warm.warmStart;
    }
}

TEST(Ladder, BracketsTheOptimumOfAMasterTooLargeForTheSimplexMethod) {
    // By symmetry every bound from the second on has the same optimum.
    const RoutedNetwork routed = routeNetwork(testing::fullMesh(15, 20, 19));
    const double optimum = solveBound(routed, "second", {.tolerance = 1e-6}).value;
    const Bound tied = solveBound(routed, "tied", {.tolerance = 1e-4});
    EXPECT_EQ(tied.outcome, Outcome::Converged);
    EXPECT_GE(tied.value, optimum * (1 - 1e-6));
    EXPECT_LE(tied.value - tied.tolerance, optimum);
}

TEST(Ladder, BracketsTheOptimumWithoutTheSimplexMethod) {
    for (unsigned seed = 0; seed < 70; ++seed) {
        const RoutedNetwork routed = routeNetwork(testing::randomNetwork(seed));
        const std::string& method = ladder[seed % ladder.size()];
        const Bound sharp = solveBound(routed, method);
        const Bound bound = solveBound(routed, method, {.tolerance = 1e-3, .effort = 0});
        EXPECT_EQ(bound.outcome, Outcome::Converged) << seed;
        EXPECT_GE(bound.value, (sharp.value - sharp.tolerance) * (1 - 1e-9)) << seed;
        EXPECT_LE(bound.value - bound.tolerance, sharp.value * (1 + 1e-9)) << seed;
    }
}

TEST(Ladder, BreaksTiesEvenly) {
    const RoutedNetwork routed = routeNetwork(testing::loadCase("k5"));
    const Bound bound = solveBound(routed, "third", {.breakTies = true});
    double reward = 0;
    for (int route = 0; route < std::ssize(routed.routes); ++route) {
        EXPECT_NEAR(bound.acceptance[route], bound.acceptance[routed.isFirstChoice(route) ? 0 : 1], 1e-6);
        reward += 9 * bound.acceptance[route];
    }
    EXPECT_NEAR(reward / bound.value, 1, 1e-4);
}

TEST(Ladder, GoesOnBreakingTiesWhileTheFlowsAreShortOrSaysSo) {
    const Relaxation relaxation = thirdOrderRelaxation(routeNetwork(testing::loadCase("ten-node-large")));
    const EvenFlows even = settleFlows(relaxation, {});
    EXPECT_GT(relaxation.reward(even.flows), 0.997 * 34390.6);
    EXPECT_FALSE(unsettledNotice(even));
    EXPECT_CONTAINS(unsettledNotice({.shortfall = 0.036}).value_or(""), "3.6%");
}

TEST(Ladder, RefusesAnUnknownName) {
    EXPECT_THROW(boundMethod("fourth"), InputError);
}

} // namespace
} // namespace trunkline
