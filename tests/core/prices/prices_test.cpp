#include "core/link/erlang.h"
#include "core/prices/cost_distribution.h"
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

} // namespace
} // namespace trunkline::testing
