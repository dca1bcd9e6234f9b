#include "core/policies/rules/automatic_reserves.h"

#include "core/generate/generators.h"
#include "core/io/network/network_file.h"
#include "core/link/erlang.h"
#include "core/policies/learning/common_calls.h"
#include "core/prices/demand_sample.h"
#include "core/prices/reserve_model.h"
#include "core/studies/planning/fixed_point.h"
#include "tests/support/paths.h"
#include "tests/support/simulation_helpers.h"

namespace trunkline::testing {
namespace {

constexpr std::array reservingPolicies{"dar", "sticky", "lba"};

/// The reward lost for each call, from a congested start. Every policy meets the same calls.
double lossOf(const RoutedNetwork& network, const char* policy, const PolicyOptions& options = {},
              std::int64_t arrivals = 200'000) {
    return lossOnCommonCalls(makePolicy(network, policy, options), arrivals, Random(1, 1), {});
}

/// A sparse network with routes of many links, whose first choices ask for this share of the circuits.
Network sparse(Topology kind, int capacity, double use, std::uint64_t seed = 1) {
    Network network = generateTopology(
        {.kind = kind, .nodes = 12, .capacity = capacity, .directed = false, .degree = 3.5, .seed = seed});
    network.routing = {.kind = RoutingRule::Kind::Shortest, .count = 4};
    generateTraffic(network, {.model = TrafficModel::Random, .seed = seed});
    scaleTraffic(network, use / 0.9);
    return network;
}

TEST(CautiousReserves, AreTheLeastThatHalveTheDisplacement) {
    for (const auto& [capacity, rate] :
         {std::pair(10, 9.0), {10, 2.0}, {100, 95.0}, {3000, 3100.0}, {4, 500.0}}) {
        const int reserve = cautiousReserves(routeNetwork(fullMesh(3, capacity, rate)))[0];
        const double full = erlangB(rate, capacity);
        EXPECT_TRUE(reserve == capacity || full / erlangB(rate, capacity - reserve) <= 0.5);
        EXPECT_GT(full / erlangB(rate, capacity - reserve + 1), 0.5);
    }
}

TEST(CautiousReserves, GuardValuableCalls) {
    Network network = fullMesh(3, 30, 25);
    network.demands[0].reward = 4;
    const int reserve = cautiousReserves(routeNetwork(network))[0];
    EXPECT_LE(4 * erlangB(25, 30) / erlangB(25, 30 - reserve), 0.5);
    EXPECT_GT(4 * erlangB(25, 30) / erlangB(25, 30 - reserve + 1), 0.5);
}

TEST(ReserveModel, AgreesWithTheFixedPointOfDar) {
    const RoutedNetwork network = routeNetwork(fullMesh(6, 40, 34));
    const std::vector reserves(network.links.size(), 2);
    const double blocking = darFixedPoints(network, reserves).front().blocking;
    EXPECT_NEAR(ReserveModel(network, Overflow::OneAlternative).lostReward(reserves, {}) /
                    network.offeredReward(),
                blocking, 0.02 * blocking);
}

TEST(ReserveModel, AgreesWithItWhereDemandsAreSampled) {
    Network large = generateTopology(
        {.kind = Topology::Random, .nodes = 160, .capacity = 60, .directed = false, .degree = 4});
    generateTraffic(large, {.model = TrafficModel::Gravity});
    const RoutedNetwork network = routeNetwork(large);
    ASSERT_LT(sampleDemands(network, 100'000).size(), network.demands.size() * 2 / 3);
    const std::vector closed(network.links.size(), 60);
    const double blocking = directFixedPoint(network).blocking;
    EXPECT_NEAR(ReserveModel(network, Overflow::OneAlternative).lostReward(closed, {}) /
                    network.offeredReward(),
                blocking, 0.05 * blocking);
}

TEST(AutomaticReserves, AreThePapersOnItsNetworks) {
    for (const char* name : {"k5", "figure7"}) {
        const RoutedNetwork network = routeNetwork(loadCase(name));
        for (const char* policy : reservingPolicies)
            EXPECT_EQ(makePolicy(network, policy).reserves, std::vector(network.links.size(), 3)) << name;
    }
}

TEST(AutomaticReserves, LoseLittleMoreThanTunedOnesOnThePlannersNetworks) {
    // The losses of `lba` and `dar` in ten million calls, with reserves that were tuned by simulation alone.
    for (const auto& [name, lba, dar] : {std::tuple("abilene", 0.00534, 0.00629),
                                         {"eon", 0.00938, 0.0146},
                                         {"geant", 0.00828, 0.0102},
                                         {"k5-light", 0.00075, 0.00581},
                                         {"k8", 0.0320, 0.0351},
                                         {"nsfnet-40", 0.0118, 0.0328},
                                         {"nsfnet-4000", 0.0145, 0.0166}}) {
        const auto file = sharedPath("cases/planner/" + std::string(name) + ".trunkline");
        if (!file)
            GTEST_SKIP() << "the planner's networks are absent";
        const RoutedNetwork network = routeNetwork(loadNetwork(*file));
        EXPECT_LT(lossOf(network, "lba", {}, 1'500'000), 1.2 * lba) << name;
        EXPECT_LT(lossOf(network, "dar", {}, 1'500'000), 1.2 * dar) << name;
    }
}

TEST(AutomaticReserves, MatchTheBestCommonReserveOnLongRoutes) {
    for (const Network& each : {sparse(Topology::Random, 30, 0.55), sparse(Topology::Random, 150, 0.7, 2),
                                sparse(Topology::Grid, 60, 0.65), sparse(Topology::Ring, 20, 0.7)}) {
        const RoutedNetwork network = routeNetwork(each);
        for (const char* policy : reservingPolicies) {
            const double automatic = lossOf(network, policy);
            for (const int reserve : {0, 1, 3, 8})
                EXPECT_LT(automatic, 1.2 * lossOf(network, policy, {.reserve = reserve}))
                    << policy << " against " << reserve;
        }
    }
}

TEST(AutomaticReserves, ClearCongestionOnABistableMesh) {
    const RoutedNetwork network = routeNetwork(fullMesh(10, 100, 87));
    ASSERT_GT(lossOf(network, "lba", {.reserve = 0}), 0.2);
    for (const char* policy : reservingPolicies)
        EXPECT_LT(lossOf(network, policy), erlangB(87, 100)) << policy;
}

TEST(AutomaticReserves, DoNotLoseToDirectInOverload) {
    for (const double use : {1.0, 1.5, 4.0}) {
        for (const Network& each : {sparse(Topology::Random, 40, use), fullMesh(6, 50, 50 * use)}) {
            const RoutedNetwork network = routeNetwork(each);
            const double direct = lossOf(network, "direct");
            for (const char* policy : reservingPolicies)
                EXPECT_LT(lossOf(network, policy), 1.005 * direct) << policy << " at " << use;
        }
    }
}

TEST(AutomaticReserves, KeepCheapCallsFromDisplacingValuableOnes) {
    // Every link but the first carries valuable calls, and the first overflows with cheap ones.
    Network network = fullMesh(4, 20, 13);
    for (Demand& demand : network.demands)
        demand.reward = 100;
    network.demands[0].reward = 1;
    network.demands[0].rate = 200;
    for (std::size_t index = 1; index < network.demands.size(); ++index)
        network.demands[index].routes = {{network.demands[index].from, network.demands[index].to}};
    const RoutedNetwork routed = routeNetwork(network);
    const double direct = lossOf(routed, "direct");
    ASSERT_GT(lossOf(routed, "lba", {.reserve = 2}), 1.2 * direct);
    for (const char* policy : reservingPolicies)
        EXPECT_LT(lossOf(routed, policy), 1.005 * direct) << policy;
}

TEST(AutomaticReserves, DoNotLoseToDirectWhateverTheRewardsAndSizes) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        Network network = randomNetwork(seed, {.capacity = 20});
        Random random(seed, 0);
        for (Demand& demand : network.demands) {
            demand.reward *= std::pow(10, random.below(3));
            demand.size = seed % 3 == 0 ? 1 + random.below(3) : 1;
        }
        const RoutedNetwork routed = routeNetwork(network);
        if (!canSearch(routed))
            continue;
        const double direct = lossOf(routed, "direct", {}, 100'000);
        for (const char* policy : {"dar", "lba"})
            EXPECT_LE(lossOf(routed, policy, {}, 100'000), 1.01 * direct) << policy << " on " << seed;
    }
}

TEST(AutomaticReserves, LeaveALinksOwnAndFitAnyLoad) {
    for (const double rate : {0.0, 1e-9, 5.0, 990'000.0, 1e15}) {
        Network network = fullMesh(3, 1'000'000, rate);
        network.links[0].reserve = 7;
        network.links[1].capacity = 1;
        const std::vector<int> reserves =
            automaticReserves(routeNetwork(network), Overflow::EveryAlternative);
        EXPECT_EQ(reserves[0], 7);
        for (std::size_t link = 0; link < reserves.size(); ++link)
            EXPECT_TRUE(reserves[link] >= 0 && reserves[link] <= network.links[link].capacity) << rate;
    }
}

TEST(AutomaticReserves, AreTheCautiousOnesIfStopped) {
    const RoutedNetwork network = routeNetwork(sparse(Topology::Grid, 60, 0.65));
    ASSERT_NE(automaticReserves(network, Overflow::OneAlternative), cautiousReserves(network));
    EXPECT_EQ(automaticReserves(network, Overflow::OneAlternative, stoppedBudget()),
              cautiousReserves(network));
}

} // namespace
} // namespace trunkline::testing
