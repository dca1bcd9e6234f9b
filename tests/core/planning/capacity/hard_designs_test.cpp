#include "core/link/erlang.h"
#include "core/studies/planning/capacity/circuit_values.h"
#include "core/studies/planning/capacity/cost_curve.h"
#include "core/studies/planning/capacity/design_shards.h"
#include "core/studies/planning/capacity/growth.h"
#include "core/studies/planning/capacity/spending.h"
#include "core/studies/planning/trial.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <gtest/gtest.h>

#include <algorithm>

/// Networks on which a model of the links misleads: empty links that change the routes, starved and rare
/// demands, and congestion.
namespace trunkline {
namespace {

Link link(int from, int to, int capacity, double cost = 1) {
    return {.from = from, .to = to, .capacity = capacity, .cost = cost};
}

Network shared(int nodes, std::vector<Link> links, std::vector<Demand> demands) {
    Network network{.directed = false, .links = std::move(links), .demands = std::move(demands)};
    for (int node = 0; node < nodes; ++node)
        network.nodes.push_back({std::string(1, static_cast<char>('A' + node))});
    return network;
}

/// Ten erlangs from A to B have one route: by C, unless the dear link between them has any circuits.
Network dearShortCut() {
    Network network = shared(3, {link(0, 1, 0, 10), link(0, 2, 30), link(2, 1, 30)}, {{0, 1, 10.0}});
    network.routing = {RoutingRule::Kind::Shortest, 1};
    return network;
}

void expectTargetMet(const Network& network, const DimensionOptions& options) {
    const SimulationResult fresh =
        tryPolicy(routeNetwork(network), "planned", {}, {.arrivals = 1'000'000, .seed = 77}, {}).value();
    for (const DemandResult& demand : fresh.demands)
        EXPECT_LE(demand.blocking.mean - demand.blocking.halfWidth, options.blocking);
}

TEST(HardDesign, BuysNothingWhereTheInstalledDetourSuffices) {
    Network behindThreeEmptyRoutes = shared(6,
                                            {link(0, 1, 0), link(0, 2, 0), link(2, 1, 0), link(0, 5, 0),
                                             link(5, 1, 0), link(0, 3, 30), link(3, 4, 30), link(4, 1, 30)},
                                            {{0, 1, 10.0}});
    behindThreeEmptyRoutes.routing = {RoutingRule::Kind::Shortest, 3};
    for (const Network& network : {dearShortCut(), behindThreeEmptyRoutes}) {
        const Dimensioning found = dimension(network, {.keepInstalled = true});
        EXPECT_EQ(found.design.value().cost, 0);
        EXPECT_EQ(found.floor, 0);
    }
}

TEST(HardDesign, BuysNothingWhereTheInstalledCircuitsOnlyJustSuffice) {
    ASSERT_NEAR(erlangB(100, 117), 0.0098, 1e-4);
    const Network network = shared(2, {link(0, 1, 117)}, {{0, 1, 100.0}});
    EXPECT_EQ(dimension(network, {.policy = "direct", .keepInstalled = true}).design.value().cost, 0);
}

TEST(HardDesign, LeavesADearLinkEmptyForTheRouteBehindIt) {
    const int needed = erlangCircuits(10, 0.01);
    const Dimensioning found = dimension(dearShortCut(), {});
    EXPECT_EQ(found.design.value().capacities, (std::vector{0, needed, needed}));
    EXPECT_EQ(found.floor, 2 * needed);

    Network almost = dearShortCut();
    almost.links[1].capacity = needed - 2;
    const Dimensioning upgrade = dimension(almost, {.keepInstalled = true});
    EXPECT_EQ(upgrade.design.value().cost, 2);
    EXPECT_EQ(upgrade.floor, 2);
}

TEST(HardDesign, HasTheSameRoutesOnTheCurveAndInShards) {
    for (const CostCurve::Point& point : costAgainstBlocking(dearShortCut(), {.policy = "direct"}).points) {
        EXPECT_EQ(point.floor, 2 * erlangCircuits(10, point.blocking));
        EXPECT_NEAR(point.cost, point.floor + 1, 1);
    }
    for (const bool keep : {false, true}) {
        const DimensionOptions options{.policy = "direct", .keepInstalled = keep};
        EXPECT_EQ(findDesignShard(dearShortCut(), options, {1, 1}).value().capacities[0], 0);
    }
}

TEST(HardDesign, IsFoundForADemandThatPricesStarve) {
    const Network network = shared(3, {link(0, 1, 4), link(0, 2, 3), link(1, 2, 2, 0.7)},
                                   {{.from = 1, .to = 2, .rate = 1.2, .reward = 100, .size = 2},
                                    {.from = 0, .to = 2, .rate = 0.065, .size = 2}});
    const DimensionOptions options{.blocking = 0.2, .keepInstalled = true};
    expectTargetMet(dimension(network, options).design.value().appliedTo(network), options);
}

TEST(HardDesign, IsFoundWhereWiderAlternativesDoNotHelp) {
    Network network =
        shared(5,
               {link(0, 1, 4, 2), link(0, 2, 0, 5), link(0, 3, 14), link(0, 4, 0), link(1, 2, 15, 5),
                link(1, 3, 9, 5), link(1, 4, 2, 2), link(2, 3, 5, 2), link(2, 4, 9), link(3, 4, 11)},
               {{1, 3, 11.16}, {3, 4, 0.52}, {0, 2, 3.58}, {0, 3, 2.69}, {0, 1, 3.77}, {2, 3, 0.41}});
    const DimensionOptions options{.blocking = 0.02,
                                   .policy = "dar",
                                   .surviveLinks = true,
                                   .keepInstalled = true,
                                   .afterFailure = AfterFailure::Switch};
    const Design design = dimension(network, options).design.value();
    EXPECT_LE(design.cost, 101);
    for (std::size_t failed = 0; failed < network.links.size(); ++failed) {
        Network damaged = design.appliedTo(network);
        damaged.links[failed].enabled = false;
        expectTargetMet(damaged, options);
    }
}

TEST(HardDesign, GivesARareDemandRoomForOneCall) {
    for (const double load : {100.0, 3000.0}) {
        const Network network =
            shared(4, {link(0, 1, 100), link(1, 2, 1), link(0, 2, 1), link(2, 3, 1)},
                   {{0, 1, load}, {2, 3, 1e-6}, {.from = 0, .to = 2, .rate = 1e-6, .size = 3}});
        const std::vector<int> capacities = dimension(network, {}).design.value().capacities;
        EXPECT_EQ(capacities[1] + capacities[2], 3) << load;
        EXPECT_EQ(capacities[3], 1) << load;
    }
}

TEST(HardDesign, StopsJustBeyondTheCongestionOfABistableMesh) {
    Network network = testing::fullMesh(10, 120, 96);
    network.directed = false;
    std::erase_if(network.links, [](const Link& each) { return each.from > each.to; });
    std::erase_if(network.demands, [](const Demand& each) { return each.from > each.to; });
    const DimensionOptions options{.policy = "sequential"};
    const Design design = dimension(network, options).design.value();
    EXPECT_LE(design.circuits, 45 * 125);
    const SimulationResult fresh =
        tryPolicy(routeNetwork(design.appliedTo(network)), options.policy, {}, {}, {}).value();
    EXPECT_FALSE(fresh.twoStates);
    EXPECT_LE(fresh.blocking.mean + fresh.blocking.halfWidth, options.blocking);
}

TEST(CircuitValue, IsNegativeOnAnEmptyLinkThatWouldDrawAllTheCalls) {
    Network network = dearShortCut();
    network.links[1].capacity = 12;
    const auto check = [](const CircuitValues& circuits) {
        EXPECT_NEAR(circuits.values[0], erlangCarried(10, 1) - erlangCarried(10, 12), 0.1);
        EXPECT_NEAR(circuits.values[1], erlangCarried(10, 13) - erlangCarried(10, 12), 0.05);
    };
    const auto checkModel = [&](const Findings& model) { check({model.linkValues->values}); };
    check(valueCircuits(network, {}, {.onFindings = checkModel}));
    const Spending spending = spendCircuits(network, 3);
    EXPECT_EQ(spending.added, (std::vector{0, 3, 0}));
}

TEST(Spending, OpensBothLinksOfAnEmptyRoute) {
    const Network network = shared(3, {link(0, 1, 0), link(1, 2, 0)}, {{0, 2, 10.0}});
    EXPECT_EQ(valueCircuits(network).values, (std::vector{0.0, 0.0}));
    EXPECT_EQ(spendCircuits(network, 8).added, (std::vector{4, 4}));
}

TEST(Growth, TakesAnEmptyLinkForNoneAndNamesWhatAFailureCutsOff) {
    const Network network = dearShortCut();
    const Growth growth = findGrowth(network, {.policy = "direct", .surviveLinks = true});
    EXPECT_NEAR(10 * growth.limit.value().factor / erlangLoad(30, 0.01), 0.99, 0.015);
    EXPECT_CONTAINS(findingsOf(network, growth).sentences.back(),
                    "1 demand without a route at any load: A–B");
}

} // namespace
} // namespace trunkline
