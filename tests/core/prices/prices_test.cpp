#include "core/link/erlang.h"
#include "core/prices/cost_distribution.h"
#include "core/prices/equivalent_network.h"
#include "core/prices/rerouting_prices.h"
#include "tests/support/simulation_helpers.h"

namespace trunkline::testing {
namespace {

double meanShare(const CostDistribution& cost) {
    double mean = 0;
    for (int point = 0; point < CostDistribution::points; ++point)
        mean += cost.mass(point) * CostDistribution::share(point);
    return mean;
}

TEST(CostDistributions, KeepTheirMeansAndClipAtTheEnds) {
    const CostDistribution small = CostDistribution::certain(0.13);
    const CostDistribution large = CostDistribution::certain(0.7);
    EXPECT_NEAR(meanShare(large.plus(small)), 0.83, 1e-12);
    EXPECT_NEAR(meanShare(large.minus(small)), 0.57, 1e-12);
    EXPECT_NEAR(meanShare(large.plus(large)), 1, 1e-12);
    EXPECT_NEAR(meanShare(small.minus(large)), 0, 1e-12);
}

TEST(ReroutingPrices, AreOttAndKrishnansOnALoneLink) {
    const LinkPrices prices = reroutingPrices(oneLink(50, 45));
    for (const int n : {30, 45, 49})
        EXPECT_NEAR(prices[0][n], erlangB(45, 50) / erlangB(45, n), 1e-9);
}

TEST(ReroutingPrices, AreTheSameOnAnyNumberOfThreads) {
    const RoutedNetwork network = routeNetwork(fullMesh(10, 10, 8));
    const PricingEffort brief{.leastRounds = 3, .mostRounds = 3};
    EXPECT_EQ(reroutingPrices(network, brief, {.threads = 1}),
              reroutingPrices(network, brief, {.threads = 3}));
}

TEST(ReroutingPrices, AreMuchTheSameFromSampledStates) {
    const RoutedNetwork network = routeNetwork(fullMesh(5, 20, 18));
    const LinkPrices convolved = reroutingPrices(network);
    const PricingEffort sampling{.leastRounds = 40, .sampling = 1};
    const LinkPrices sampled = reroutingPrices(network, sampling, {.threads = 1});
    for (std::size_t link = 0; link < sampled.size(); ++link)
        for (const int n : {14, 17, 19})
            EXPECT_NEAR(sampled[link][n], convolved[link][n], 0.05 * convolved[link][n]);
}

/// A link of 50 trunks of three circuits, on which every call takes a whole trunk.
RoutedNetwork linkOfTrunks() {
    RoutedNetwork network = oneLink(150, 45);
    network.demands[0].size = 3;
    network.demands[0].holdingTime = 7;
    return network;
}

TEST(TaggedCalls, AreOttAndKrishnansWhereAllHaveOneSize) {
    const RoutedNetwork network = linkOfTrunks();
    const LinkPrices prices = reroutingPrices(network, PriceRows(network), {}, {});
    ASSERT_EQ(prices[0].size(), 148U);
    for (const std::size_t n : {30, 45, 49})
        EXPECT_NEAR(prices[0][3 * n], erlangB(45, 50) / erlangB(45, static_cast<int>(n)), 1e-5);
}

TEST(TaggedCalls, ChargeABriefCallOnlyWhereItIsInTheWay) {
    Network network = chain({20});
    network.demands = {{.from = 0, .to = 1, .rate = 18},
                       {.from = 0, .to = 1, .rate = 1e-3, .serviceRate = 1e4}};
    const RoutedNetwork routed = routeNetwork(network);
    const PriceRows rows(routed);
    const std::vector<double> brief = reroutingPrices(routed, rows, {}, {})[rows.ofDemand(1, 0)];
    // On the last circuit it turns 18 calls away in a unit of time. Each would have netted 1 − price(19).
    EXPECT_NEAR(brief[19], 18 * (1 - erlangB(18, 20) / erlangB(18, 19)), 0.02);
    EXPECT_LT(brief[10], 0.1 * brief[19]);
}

TEST(EquivalentNetwork, CountsInTrunksWhereAllCallsHaveOneSize) {
    const RoutedNetwork plain = EquivalentNetwork(linkOfTrunks()).plain();
    EXPECT_EQ(plain.links[0].capacity, 50);
    EXPECT_DOUBLE_EQ(plain.demands[0].load, 45);
    EXPECT_TRUE(PriceRows(plain).plain());
}

TEST(PriceRows, AreFewWhereEveryDemandHasItsOwnHoldingTime) {
    RoutedNetwork network = routeNetwork(fullMesh(8, 10, 5));
    for (int index = 0; index < std::ssize(network.demands); ++index) {
        network.demands[index].size = 1 + index % 2;
        network.demands[index].holdingTime = 1 + 0.1 * index;
    }
    const PriceRows rows(network);
    EXPECT_LE(rows.kindCount(), 12);
    for (int index = 0; index < std::ssize(network.demands); ++index) {
        const CallKind& kind = rows.kind(rows.kindOf(index));
        EXPECT_EQ(kind.size, network.demands[index].size);
        EXPECT_NEAR(std::log(kind.holdingTime / network.demands[index].holdingTime), 0, std::log(1.5));
    }
}

} // namespace
} // namespace trunkline::testing
