#include "core/bounds/catalogue.h"
#include "core/bounds/pools/overlap_search.h"
#include "core/bounds/pools/pool_bound.h"
#include "core/bounds/pools/pool_relaxation.h"
#include "core/link/erlang.h"
#include "core/pools/tightest_pools.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace trunkline {
namespace {

/// Two links in a row, each with a demand of its own, and a demand that takes both.
Network twoLinksInARow(int first, int second, double firstLoad, double secondLoad, double throughLoad) {
    return {.nodes = {{"A"}, {"B"}, {"C"}},
            .links = {{0, 1, first}, {1, 2, second}},
            .demands = {{0, 1, firstLoad}, {1, 2, secondLoad}, {0, 2, throughLoad}}};
}

std::pair<Pool, Pool> bothLinks(const RoutedNetwork& row) {
    return {{{0}, {0, 2}, row.links[0].capacity}, {{1}, {1, 2}, row.links[1].capacity}};
}

double leastRewardOfTheBestPolicy(const RoutedNetwork& routed) {
    const Bound exact = solveBound(routed, "exact", {.tolerance = 1e-9});
    return exact.value - exact.tolerance;
}

/// A chance that some policy achieves, and that the best one passes by under 2%, of at least these
/// occupancies on two links in a row. It is found by value iteration over the calls of each demand.
double greatestChanceOfBoth(const RoutedNetwork& row, int firstBusy, int secondBusy) {
    const int size = std::max(row.links[0].capacity, row.links[1].capacity) + 1;
    const std::array stride{1, size, size * size};
    const double rate = row.offeredLoad() + 2 * size;
    std::vector<double> value(stride[2] * (size + 1));
    while (true) {
        std::vector<double> next = value;
        double least = 1;
        double most = 0;
        for (int state = 0; state < stride[2] * size; ++state) {
            const std::array calls{state % size, state / size % size, state / stride[2]};
            const int firstFree = row.links[0].capacity - calls[0] - calls[2];
            const int secondFree = row.links[1].capacity - calls[1] - calls[2];
            const std::array room{firstFree, secondFree, std::min(firstFree, secondFree)};
            if (room[2] < 0)
                continue;
            double gain = calls[0] + calls[2] >= firstBusy && calls[1] + calls[2] >= secondBusy ? 1 : 0;
            for (int demand = 0; demand < 3; ++demand) {
                if (room[demand] > 0)
                    gain += row.demands[demand].load *
                            std::max(0.0, value[state + stride[demand]] - value[state]);
                if (calls[demand] > 0)
                    gain += calls[demand] * (value[state - stride[demand]] - value[state]);
            }
            next[state] += gain / rate;
            least = std::min(least, gain);
            most = std::max(most, gain);
        }
        if (most < 1.02 * least)
            return least;
        value = std::move(next);
    }
}

TEST(JointLevels, HoldUnderThePolicyThatFillsBothPoolsMost) {
    for (const Network& network : {twoLinksInARow(3, 4, 0.5, 1, 1), twoLinksInARow(14, 14, 7, 7, 1),
                                   twoLinksInARow(16, 12, 6, 2, 7), twoLinksInARow(10, 10, 12, 9, 3)}) {
        const RoutedNetwork row = routeNetwork(network);
        const auto [first, second] = bothLinks(row);
        const JointLevels joint(row, first, second, 1e7);
        for (const auto& [firstFree, secondFree] : {std::pair(0, 0), {0, 2}, {2, 1}})
            EXPECT_GE(joint.atLeast(firstFree, secondFree),
                      greatestChanceOfBoth(row, first.capacity - firstFree, second.capacity - secondFree));
    }
}

// With every call admitted, the calls of the three demands are Poisson counts conditioned on fitting.
TEST(JointLevels, HoldAgainstTheProductFormOnLargeLinksAndBeatEitherAlone) {
    const RoutedNetwork row = routeNetwork(twoLinksInARow(540, 450, 380, 300, 120));
    const auto [first, second] = bothLinks(row);
    const auto poisson = [&](int demand, int fewest, int most) {
        double chance = 0;
        for (int calls = std::max(0, fewest); calls <= most; ++calls)
            chance += std::exp(calls * std::log(row.demands[demand].load) - row.demands[demand].load -
                               std::lgamma(calls + 1));
        return chance;
    };
    const auto weight = [&](int firstBusy, int secondBusy) {
        double total = 0;
        for (int through = 50; through <= 200; ++through)
            total += poisson(2, through, through) * poisson(0, firstBusy - through, 540 - through) *
                     poisson(1, secondBusy - through, 450 - through);
        return total;
    };
    const JointLevels closedForm(row, first, second, 0);
    const JointLevels swept(row, first, second, 1e7);
    const double all = weight(0, 0);
    for (const int firstLevel : {0, 1, 5, 20}) {
        for (const int secondLevel : {0, 3, 12, 32}) {
            EXPECT_GE(closedForm.atLeast(firstLevel, secondLevel), swept.atLeast(firstLevel, secondLevel));
            EXPECT_GE(swept.atLeast(firstLevel, secondLevel),
                      weight(OccupancyLevels(540, 500).lowest(firstLevel),
                             OccupancyLevels(450, 420).lowest(secondLevel)) /
                          all);
        }
    }
    EXPECT_LT(closedForm.atLeast(0, 0), 0.2 * erlangB(500, 540));
    EXPECT_LT(swept.atLeast(0, 0), 0.7 * closedForm.atLeast(0, 0));
}

TEST(Pools, FindALinkSetThatIsNoCut) {
    // Both listed routes from A to D take a thin link, although a third path would avoid them.
    const Network network{
        .nodes = {{"A"}, {"B"}, {"C"}, {"D"}},
        .links = {{0, 1, 5}, {1, 3, 99}, {0, 2, 99}, {2, 3, 5}, {0, 3, 99}},
        .demands = {{.from = 0, .to = 3, .rate = 8, .routes = std::vector<Path>{{0, 1, 3}, {0, 2, 3}}}}};
    const RoutedNetwork routed = routeNetwork(network);
    EXPECT_EQ(tightestPools(routed, 5, {}).at(0).links, std::vector({0, 3}));
    EXPECT_NEAR(thoroughPoolBound(routed, {.tolerance = 1e-7}, {}).value, erlangCarried(8, 10), 1e-5);
}

TEST(Overlap, AddsUpTheLossesOfBottlenecksThatAreSeldomFullTogether) {
    const RoutedNetwork row = routeNetwork(twoLinksInARow(18, 18, 5, 5, 3));
    const double offered = row.offeredReward();
    const double exactLoss = offered - leastRewardOfTheBestPolicy(row);
    const double proved =
        solveOverlap(row, tightestPools(row, 5, {}), {.steps = 300, .jointWork = 1e6}, {}).lostReward;
    EXPECT_LE(proved, exactLoss);
    EXPECT_GT(proved, 0.85 * exactLoss);
    EXPECT_GT(proved, 1.05 * (offered - solveBound(row, "pooled", {.tolerance = 1e-9}).value));
}

TEST(Overlap, NeverPassesTheExactOptimumWithAnyCertificateAtAnyLoad) {
    int withPairings = 0;
    for (unsigned seed = 0; seed < 150; ++seed) {
        RoutedNetwork routed =
            routeNetwork(testing::randomNetwork(seed, {.nodes = 4, .links = 5, .demands = 5, .capacity = 4}));
        const std::vector<Pool> pools = tightestPools(routed, 10, {});
        OverlapCertificate certificate =
            solveOverlap(routed, pools, {.steps = 100, .jointWork = 1e6}, {}).certificate;
        withPairings +=
            std::ranges::any_of(certificate.pairings, [](const auto& each) { return !each.empty(); }) ? 1 : 0;
        const Certificate relaxed =
            solvePools(routed, pools, {.rounds = 20, .searches = 1, .tolerance = 1e-6}, {}).certificate;

        std::mt19937 random(seed);
        double loadFactor = 1;
        for (const double factor : {1.0, 0.2, 3.0}) {
            loadFactor *= factor;
            for (RoutedDemand& demand : routed.demands)
                demand.load *= factor;
            const double optimum = leastRewardOfTheBestPolicy(routed) * (1 - 1e-12);
            EXPECT_GE(relaxed(loadFactor, {}), optimum) << seed;
            EXPECT_GE(routed.offeredReward() - OverlapChecker(routed, pools).lostReward(certificate) + 1e-12,
                      optimum)
                << seed;
            for (std::vector<double>& multipliers : certificate.multiplier)
                for (double& multiplier : multipliers)
                    multiplier *= std::uniform_real_distribution(0.8, 1.6)(random);
        }
    }
    EXPECT_GE(withPairings, 20);
}

TEST(Pair, NearlyDoublesTheLeastLossOnALightlyLoadedMesh) {
    // The five sets of links that leave a node and the five that enter one each lose what Erlang's formula
    // says.
    const RoutedNetwork routed = routeNetwork(testing::fullMesh(5, 10, 5.5));
    const double oneNode = 22 * erlangB(22, 40);
    EXPECT_NEAR(110 - solveBound(routed, "pooled").value, 5 * oneNode, 2e-4);
    EXPECT_GT(110 - solveBound(routed, "pair").value, 9 * oneNode);
}

} // namespace
} // namespace trunkline
