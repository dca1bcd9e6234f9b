#include "core/link/erlang.h"
#include "core/link/separable.h"
#include "core/prices/equivalent_network.h"
#include "core/prices/rerouting_prices.h"
#include "core/prices/sampled_offers.h"
#include "tests/support/simulation_helpers.h"

#include <algorithm>

namespace trunkline::testing {
namespace {

/// What the link of the triangle's first demand is offered, Σ load × net reward, by listing all states.
double offeredByEnumeration(const RoutedNetwork& network, std::span<const LinkSolution> links) {
    const int link = network.routes[0].links[0];
    const int states = network.links[link].capacity + 1;
    double offered = 0;
    for (int index = 0; index < states * states * states; ++index) {
        const std::array busy{index % states, index / states % states, index / states / states};
        const double chance =
            links[0].occupancy[busy[0]] * links[1].occupancy[busy[1]] * links[2].occupancy[busy[2]];
        std::vector<std::array<double, 2>> best(network.demands.size()); // Without the link, and through it.
        for (const Route& route : network.routes) {
            double net = network.demands[route.demand].reward;
            for (const int hop : route.links)
                if (hop != link)
                    net -= busy[hop] + 1 < states ? links[hop].price[busy[hop]] : INFINITY;
            double& option = best[route.demand][std::ranges::count(route.links, link)];
            option = std::max(option, net);
        }
        for (std::size_t demand = 0; demand < best.size(); ++demand)
            offered +=
                chance * network.demands[demand].load * std::max(0.0, best[demand][1] - best[demand][0]);
    }
    return offered;
}

TEST(OfferSampler, AgreesWithEnumerationEvenForRareCallsOfGreatReward) {
    for (const double rarity : {1.0, 1e6}) {
        Network triangle = fullMesh(3, 4, 3);
        triangle.directed = false;
        std::erase_if(triangle.links, [](const Link& link) { return link.from > link.to; });
        std::erase_if(triangle.demands, [](const Demand& demand) { return demand.from > demand.to; });
        triangle.demands[0].rate /= rarity;
        triangle.demands[0].reward = 3 * rarity;
        const RoutedNetwork network = routeNetwork(triangle);
        const PriceRows rows(network);
        const std::vector<LinkSolution> links = separableSolutions(network);
        const double truth = offeredByEnumeration(network, links);
        // At the lesser effort the rare demand sits most rounds out, as many do on a large network.
        for (const auto& [effort, rounds] : {std::pair(1.0, 20), std::pair(0.02, 30'000)}) {
            const OfferSampler sampler(network, rows, effort);
            double offered = 0;
            for (int round = 0; round < rounds; ++round)
                for (const CallClass& each :
                     sampler.offers(links, round, {})[network.routes[0].links[0]].classes())
                    offered += each.load * each.value / rounds;
            EXPECT_NEAR(offered, truth, 0.03 * truth) << rarity << ' ' << effort;
        }
    }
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

TEST(ReroutingPrices, AreSeparableWhereTheWorkPaysForNoRound) {
    const RoutedNetwork network = routeNetwork(fullMesh(5, 20, 18));
    const LinkPrices separable = pricesOf(separableSolutions(network));
    EXPECT_EQ(reroutingPrices(network, {.work = 100, .leastRounds = 0}), separable);
    EXPECT_NE(reroutingPrices(network, {.work = 1000, .leastRounds = 0}), separable);
}

/// A link of 50 units of three circuits, on which every call takes a whole unit.
RoutedNetwork linkOfUnits() {
    RoutedNetwork network = oneLink(150, 45);
    network.demands[0].size = 3;
    network.demands[0].holdingTime = 7;
    return network;
}

TEST(TaggedCalls, AreOttAndKrishnansWhereAllHaveOneSize) {
    const RoutedNetwork network = linkOfUnits();
    const LinkPrices prices = reroutingPrices(network);
    ASSERT_EQ(prices[0].size(), 148U);
    for (const std::size_t n : {30, 45, 49})
        EXPECT_NEAR(prices[0][3 * n], erlangB(45, 50) / erlangB(45, static_cast<int>(n)), 1e-5);
}

TEST(TaggedCalls, PriceABriefCallOnlyWhereItIsInTheWay) {
    Network network = chain({20});
    network.demands = {{.from = 0, .to = 1, .rate = 18},
                       {.from = 0, .to = 1, .rate = 1e-3, .serviceRate = 1e4}};
    const RoutedNetwork routed = routeNetwork(network);
    const PriceRows rows(routed);
    const std::vector<double> brief = reroutingPrices(routed)[rows.ofDemand(1, 0)];
    // On the last circuit it turns 18 calls away in a unit of time. Each would have netted 1 − price(19).
    EXPECT_NEAR(brief[19], 18 * (1 - erlangB(18, 20) / erlangB(18, 19)), 0.02);
    EXPECT_LT(brief[10], 0.1 * brief[19]);
}

TEST(EquivalentNetwork, CountsInUnitsWhereAllCallsHaveOneSize) {
    const RoutedNetwork plain = EquivalentNetwork(linkOfUnits()).plain();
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
