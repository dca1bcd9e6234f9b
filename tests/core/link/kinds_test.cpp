#include "core/link/erlang.h"
#include "core/link/kaufman_roberts.h"
#include "core/link/kind_chain.h"
#include "core/link/one_link.h"

#include <gtest/gtest.h>

#include <cmath>

namespace trunkline {
namespace {

TEST(KaufmanRoberts, GivesThePublishedValues) {
    const std::vector<double> blocking = kaufmanRoberts(std::vector<SizedLoad>{{2, 1}, {1, 2}, {1, 6}}, 5);
    EXPECT_NEAR(blocking[0], 0.1721854, 1e-7);
    EXPECT_NEAR(blocking[1], 0.3818984, 1e-7);
    EXPECT_EQ(blocking[2], 1);
}

TEST(KaufmanRoberts, IsErlangsFormulaForOneSizeUpToAMillionCircuits) {
    for (const int size : {1, 8})
        for (const double load : {0.99e6, 1e6, 1e9}) {
            const double expected = erlangB(load / size, 1'000'000 / size);
            EXPECT_NEAR(kaufmanRoberts(std::vector<SizedLoad>{{load / size, size}}, 1'000'000)[0], expected,
                        1e-9 * expected);
        }
}

TEST(KaufmanRoberts, FluidCarriedIsTheMeanOfTheClippedPoissonCount) {
    // Calls of two circuits on three: min(3, 2 N) is 0, 2 or 3.
    EXPECT_NEAR(fluidCarried(std::vector<SizedLoad>{{1, 2}}, 3), 3 - 4 / std::exp(1), 1e-12);
    // At a = C the mean shortfall is a P(N = a), which Stirling's series gives.
    const double shortfall = std::sqrt(1e4 / (2 * std::acos(-1))) * (1 - 1 / 12e4);
    EXPECT_NEAR(fluidCarried(std::vector<SizedLoad>{{1e4, 1}}, 10'000), 1e4 - shortfall, 1e-6);
}

TEST(KindChain, WithOneKindIsTheBirthAndDeathChain) {
    const LinkSolution expected = solveLink(std::vector<CallClass>{{900, 1}, {300, 0.4}}, 1000);
    const std::vector<CallKind> kinds{{3, 7}};
    const std::vector<KindClass> classes{{0, 900, 1}, {0, 300, 0.4}};
    const KindChain chain(3001, kinds);
    const KindSolution solution = chain.bestRule(classes);
    EXPECT_NEAR(solution.gain, expected.gain, 1e-6);
    EXPECT_NEAR(solution.ceiling, expected.gain, 1e-5);
    for (const int calls : {0, 900, 999}) {
        EXPECT_NEAR(chain.price(solution.values, calls, 0), expected.price[calls], 1e-6);
        EXPECT_NEAR(solution.chance[calls], expected.occupancy[calls], 1e-8);
    }
}

// The optima are those of value iteration by another program.
TEST(KindChain, FindsTheOptimumForSizesAndHoldingTimes) {
    const std::vector<KindClass> classes{{0, 25, 1}, {1, 5, 5}};
    for (const auto& [holdingTime, optimum] : {std::pair{1.0, 45.668882}, {10.0, 45.989823}}) {
        const std::vector<CallKind> kinds{{1, 1}, {5, holdingTime}};
        const KindSolution solution = KindChain(60, kinds).bestRule(classes);
        EXPECT_NEAR(solution.gain, optimum, 1e-6);
        EXPECT_NEAR(solution.ceiling, optimum, 1e-6);
        EXPECT_NEAR(solution.inProgress[0] + 5 * solution.inProgress[1], optimum, 1e-6);
        EXPECT_GT(KindChain(60, kinds, std::vector{0, 0}).bestRule(classes).ceiling, optimum);
    }
}

} // namespace
} // namespace trunkline
