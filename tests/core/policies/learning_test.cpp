#include "core/bounds/catalogue.h"
#include "core/bounds/fairness.h"
#include "core/generate/generators.h"
#include "core/link/erlang.h"
#include "core/link/occupancy_chain.h"
#include "core/link/separable.h"
#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/exact_reward.h"
#include "core/policies/learning/price_learner.h"
#include "core/policies/learning/price_policy.h"
#include "core/policies/learning/price_trial.h"
#include "core/policies/rules/automatic_reserves.h"
#include "core/policies/rules/price_policies.h"
#include "core/policies/rules/reserve_policies.h"
#include "core/prices/price_shapes.h"
#include "tests/support/simulation_helpers.h"

namespace trunkline::testing {
namespace {

/// A sparse network with routes of many links.
RoutedNetwork backbone(int capacity, double load) {
    Network network = generateTopology({.kind = Topology::Random,
                                        .nodes = 12,
                                        .capacity = capacity,
                                        .directed = false,
                                        .degree = 3.5,
                                        .seed = 2});
    network.routing = {.kind = RoutingRule::Kind::Shortest, .count = 4};
    generateTraffic(network, {.model = TrafficModel::Gravity, .load = load});
    return routeNetwork(network);
}

double worstBlocking(const SimulationResult& result) {
    double worst = 0;
    for (const DemandResult& demand : result.demands)
        worst = std::max(worst, demand.blocking.mean);
    return worst;
}

TEST(CommonCalls, LoseWhatErlangsFormulaSays) {
    const RoutedNetwork network = oneLink(10, 7);
    EXPECT_NEAR(lossOnCommonCalls(directPolicy(network), 1'000'000, Random(1), {}), erlangB(7, 10), 0.002);
}

TEST(CommonCalls, AreTheSameForEveryPolicy) {
    const RoutedNetwork network = routeNetwork(fullMesh(3, 2, 3));
    const RouteTable routes(network);
    const Traffic traffic(routes);
    std::vector<int> demands[2];
    for (const int admits : {0, 1}) {
        CoupledRun run(routes, traffic, Start::Full, Random(1));
        run.run(1000, [&](int demand) {
            demands[admits].push_back(demand);
            const int route = routes.firstChoice(demand);
            return admits == 1 && run.state().hasRoom(route) ? route : noRoute;
        });
    }
    EXPECT_EQ(demands[0], demands[1]);
}

TEST(PriceLearning, FindsThePriceThatDecidesOnASharedLink) {
    // Cheap calls and dear ones share the second link, whose best prices are known.
    Network network = chain({1000, 100});
    network.demands = {{.from = 1, .to = 2, .rate = 70, .reward = 3}, {.from = 0, .to = 2, .rate = 40}};
    const RoutedNetwork routed = routeNetwork(network);
    const std::vector<double> truth = solveLink(std::vector<CallClass>{{70, 3}, {40, 1}}, 100).price;
    const auto threshold = [](const std::vector<double>& price) {
        return std::ranges::lower_bound(price, 1.0) - price.begin();
    };
    for (const double error : {0.5, 1.5}) {
        LinkPrices prices{std::vector<double>(1000), truth};
        for (double& price : prices[1])
            price *= error;
        ASSERT_GT(std::abs(threshold(prices[1]) - threshold(truth)), 2);
        PriceLearner learner(routed, 4);
        for (int round = 0; round < 12; ++round)
            learner.improve(prices, std::vector{3.0, 1.0}, 0.5, {});
        EXPECT_NEAR(threshold(prices[1]), threshold(truth), 1) << error;
    }
}

TEST(PriceLearning, MendsPoorPricesAtAPlannersLoad) {
    for (const RoutedNetwork& network : {routeNetwork(fullMesh(6, 12, 7.5)), backbone(40, 255)}) {
        const LinkPrices poor = pricesOf(separableSolutions(network));
        const LinkPrices learnt = PriceLearner(network, 1).learn(poor, 12, {});
        EXPECT_TRUE(losesClearlyMore(network, poor, learnt, 2'000'000, {}));
        EXPECT_FALSE(losesClearlyMore(network, learnt, learnt, 20'000, {}));
    }
}

TEST(PriceTrial, RejectsATableThatCannotClearCongestion) {
    const RoutedNetwork network = routeNetwork(fullMesh(10, 30, 26));
    const LinkPrices separable = pricesOf(separableSolutions(network));
    const LinkPrices free = blend(0, separable, 0, separable);
    EXPECT_EQ(bestOnTrial(network, PriceRows(network), {free, separable}, 1, {}), separable);
    EXPECT_EQ(bestOnTrial(network, PriceRows(network), {free, separable}, 1, stoppedBudget()), free);
}

TEST(PriceLearning, ChoosesItsMethodsByWorkAlone) {
    for (const auto& [network, quick, slow] :
         {std::tuple(fullMesh(3, 2, 2), true, false), std::tuple(fullMesh(6, 10, 8), false, false),
          std::tuple(fullMesh(4, 500, 450), false, true), std::tuple(fullMesh(12, 2, 1), false, true)}) {
        // Nodes whose demands have no route change the routes to a demand, and add no work.
        Network padded = network;
        for (int count = 0; count < 200; ++count) {
            padded.demands.push_back({.from = 0, .to = static_cast<int>(padded.nodes.size()), .rate = 1});
            padded.nodes.push_back({.id = "alone " + std::to_string(count)});
        }
        for (const RoutedNetwork& routed : {routeNetwork(network), routeNetwork(padded)}) {
            EXPECT_EQ(isQuickToSolve(routed), quick);
            EXPECT_EQ(isSlowToPrice(routed), slow);
        }
    }
}

TEST(PriceLearning, IsTheSameOnAnyNumberOfThreads) {
    const RoutedNetwork network = routeNetwork(fullMesh(4, 10, 6));
    for (const char* name : {"price", "fair"})
        EXPECT_EQ(*makePolicy(network, name, {.priceEffort = 0.1}, {.threads = 1}).prices,
                  *makePolicy(network, name, {.priceEffort = 0.1}, {.threads = 3}).prices);
}

TEST(PriceLearning, ComesCloseToTheOptimumOnEveryTinyNetwork) {
    parallelFor(200, {}, [](int seed) {
        const Budget alone{.threads = 1};
        const RoutedNetwork network =
            routeNetwork(randomNetwork(seed, {.nodes = 4, .links = 7, .demands = 7, .capacity = 3}));
        const Policy policy = makePolicy(network, "price", {}, alone);
        const std::optional<double> exact = exactReward(network, policy, alone);
        const double reward =
            exact ? *exact : simulate(network, policy, {.arrivals = 1'000'000}, alone).reward.mean;
        EXPECT_GE(reward, 0.978 * solveBound(network, "exact", {}, alone).value) << seed;
    });
}

TEST(Fair, SharesOneLinkEquallyWhateverTheRewards) {
    Network network = chain({1000, 20});
    network.demands = {{.from = 1, .to = 2, .rate = 12, .reward = 9}, {.from = 0, .to = 2, .rate = 10}};
    const RoutedNetwork routed = routeNetwork(network);
    EXPECT_NEAR(worstBlocking(runPolicy(routed, "fair", 1'000'000)), erlangB(22, 20), 0.005);
    EXPECT_GT(worstBlocking(runPolicy(routed, "price", 100'000)), 2 * erlangB(22, 20));
}

TEST(Fair, LiesBetweenItsBoundAndTheOtherPolicies) {
    const RoutedNetwork network = backbone(20, 130);
    const double fair = worstBlocking(runPolicy(network, "fair", 2'000'000, {.priceEffort = 0.3}));
    EXPECT_GT(fair, fairnessBound(network).worstBlocking);
    for (const char* name : {"price", "sequential", "least-loaded", "lba"})
        EXPECT_LT(fair, 0.9 * worstBlocking(runPolicy(network, name, 1'000'000, {.priceEffort = 0.3})))
            << name;
}

TEST(Fair, BeatsPriceWhereWeightsLieFarApart) {
    // The demands of two busy sites need a hundred times the weight of the quietest.
    Network network =
        generateTopology({.kind = Topology::Hub, .nodes = 7, .capacity = 24, .directed = false, .hubs = 2});
    network.routing = {RoutingRule::Kind::Shortest, 3};
    generateTraffic(network, {});
    const std::array rates{6.86,  3.45, 7.75, 3.71, 2.95, 0.74, 8.38, 9.01, 9.62, 4.29, 1.64,
                           10.87, 3.74, 3.64, 7.85, 5.82, 3.48, 2.52, 5.23, 4.82, 4.94};
    for (std::size_t demand = 0; demand < rates.size(); ++demand)
        network.demands.at(demand).rate = rates[demand];
    const RoutedNetwork routed = routeNetwork(network);
    EXPECT_LT(worstBlocking(runPolicy(routed, "fair", 1'000'000)),
              worstBlocking(runPolicy(routed, "price", 1'000'000)));
}

TEST(Fair, FollowsEachDemandsTarget) {
    Network network = chain({1000, 60});
    network.demands = {{.from = 1, .to = 2, .rate = 30}, {.from = 0, .to = 2, .rate = 30}};
    const RoutedNetwork routed = routeNetwork(network);
    const std::vector targets{0.02, 0.1};
    // Every rule on one link that favours the first demand keeps a reserve from the second.
    double least = std::numeric_limits<double>::infinity();
    for (int reserve = 0; reserve < 10; ++reserve) {
        const auto [favoured, other] = OccupancyChain(60).admissionWithReserve(30, 30, reserve);
        least = std::min(least, std::max((1 - favoured) / targets[0], (1 - other) / targets[1]));
    }
    const SimulationResult fair = runPolicy(routed, "fair", 2'000'000, {.targets = targets});
    EXPECT_NEAR(
        std::max(fair.demands[0].blocking.mean / targets[0], fair.demands[1].blocking.mean / targets[1]),
        least, 0.08 * least);
    EXPECT_THROW(makePolicy(routed, "fair", {.targets = {0.1}}), std::invalid_argument);
    EXPECT_THROW(makePolicy(routed, "fair", {.targets = {0.1, 0}}), std::invalid_argument);
}

TEST(WarmPrices, LoseAboutAsLittleAsColdOnes) {
    const Policy before = makePolicy(backbone(38, 240), "price");
    const RoutedNetwork network = backbone(40, 255);
    const Estimate cold = runPolicy(network, "price", 3'000'000).blocking;
    const Estimate warm = runPolicy(network, "price", 3'000'000, {.warmStart = before.warmStart}).blocking;
    EXPECT_LT(warm.mean, cold.mean + margin(cold, warm));
}

TEST(WarmPrices, MayComeFromAnyNetwork) {
    for (const char* name : {"price", "fair"}) {
        PolicyOptions options{.priceEffort = 0.05};
        for (unsigned seed = 0; seed < 12; ++seed) {
            const RoutedNetwork network = routeNetwork(randomNetwork(seed));
            const Policy policy = makePolicy(network, name, options, {.threads = 1});
            EXPECT_EQ(*policy.prices, *makePolicy(network, name, options, {.threads = 3}).prices)
                << name << seed;
            if (policy.weights.empty()) {
                EXPECT_GE(simulate(network, policy, {.arrivals = 50'000}).reward.mean,
                          0.95 * runPolicy(network, "direct", 50'000).reward.mean)
                    << seed;
            }
            options.warmStart = policy.warmStart;
        }
    }
}

TEST(ReserveTuning, BeatsCautiousReservesOnLongRoutes) {
    const RoutedNetwork network = backbone(40, 255);
    const Estimate tuned = runPolicy(network, "lba", 2'000'000, {.tuneReserves = true}).blocking;
    const Estimate cautious =
        simulate(network, lbaPolicy(network, cautiousReserves(network)), {.arrivals = 1'000'000}).blocking;
    EXPECT_LT(tuned.mean, cautious.mean - margin(tuned, cautious));
    for (const int reserve : {0, 1, 2}) {
        const Estimate equal = runPolicy(network, "lba", 2'000'000, {.reserve = reserve}).blocking;
        EXPECT_LT(tuned.mean, equal.mean + margin(tuned, equal)) << reserve;
    }
}

} // namespace
} // namespace trunkline::testing
