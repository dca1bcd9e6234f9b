#include "core/bounds/any_route/simple_paths.h"
#include "core/bounds/catalogue.h"
#include "core/bounds/fairness.h"
#include "core/bounds/published/published_program.h"
#include "core/bounds/routes_advice.h"
#include "core/link/erlang.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

const Budget oneThread{.threads = 1};

/// A thin link from A to B, and an idle way round that the two-link rule does not list.
Network longDetour(int capacity = 5, double rate = 20) {
    return {.directed = false,
            .nodes = {{"A"}, {"B"}, {"C"}, {"D"}},
            .links = {{0, 1, capacity}, {0, 2, 50}, {2, 3, 50}, {3, 1, 50}},
            .demands = {{0, 1, rate}}};
}

/// With every path listed by the router, which shares no code with the searches under test.
RoutedNetwork routedOnAllPaths(Network network) {
    network.routing = {RoutingRule::Kind::Shortest, 100};
    return routeNetwork(network);
}

Network sparselyRouted(unsigned seed, const testing::RandomNetworkLimits& limits) {
    Network network = testing::randomNetwork(seed, limits);
    network.routing.count = 1;
    return network;
}

/// The relaxation with a class for each demand on a link, written out in full for GLPK. It gives the greatest
/// reward, or with `maxMin` the greatest share that all demands can carry.
double writtenOptimum(const RoutedNetwork& network, bool maxMin) {
    WrittenProgram program;
    for (int route = 0; route < std::ssize(network.routes); ++route)
        program.addVariable({}, maxMin ? 0 : network.demandOf(route).reward, network.demandOf(route).load);
    const int share = program.addVariable({}, maxMin ? 1 : 0, 1);
    program.requireAtMost({}, {{share, 1}}, 1);
    std::vector<LinkChain::Class> classes;
    classes.reserve(network.demands.size());
    for (const RoutedDemand& demand : network.demands) {
        Terms carried;
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            carried.push_back({route, 1});
        program.requireAtMost({}, carried, demand.load);
        program.requireAtMost({}, Terms{{share, demand.load}} - carried, 0);
        classes.push_back({"d", demand.load});
    }
    for (const RoutedLink& link : network.links) {
        const LinkChain chain(program, "l", link.capacity, classes);
        for (int demand = 0; demand < std::ssize(classes); ++demand) {
            Terms through = chain.acceptance(demand, -classes[demand].load);
            for (const int route : link.routes)
                if (network.routes[route].demand == demand)
                    through.push_back({route, 1});
            program.requireEqual({}, through, 0);
        }
    }
    return program.solve({}).value;
}

TEST(SimplePaths, AreThoseThatTheRouterFinds) {
    for (unsigned seed = 0; seed < 100; ++seed) {
        const Network network = testing::randomNetwork(seed);
        const RoutedNetwork listed = routeNetwork(network);
        const RoutedNetwork expected = routedOnAllPaths(network);
        const RoutedNetwork found = withEveryPath(listed, 1000).value_or(RoutedNetwork());
        ASSERT_EQ(found.demands.size(), listed.demands.size());
        for (std::size_t demand = 0; demand < found.demands.size(); ++demand)
            EXPECT_EQ(found.demands[demand].routeCount,
                      (found.demands[demand].load > 0 ? expected : listed).demands[demand].routeCount);
        EXPECT_TRUE(listsEveryPath(expected));
        EXPECT_EQ(listsEveryPath(listed), found.routes.size() == listed.routes.size()) << seed;
    }
}

TEST(AnyRoute, SeesTheLongDetour) {
    const RoutedNetwork routed = routeNetwork(longDetour());
    const Bound listed = solveBound(routed, boundNames::pooled);
    EXPECT_NEAR(listed.value, erlangCarried(20, 5), 1e-5);
    EXPECT_FALSE(listed.anyRoute);
    for (const BoundMethod& method : boundCatalogue()) {
        if (method.slow && method.name != boundNames::exact)
            continue;
        const Bound bound = solveBound(routed, method.name, {.tolerance = 1e-4, .anyRoute = true});
        EXPECT_TRUE(bound.anyRoute) << method.name;
        EXPECT_GE(bound.value, erlangCarried(20, 55) - 1e-12) << method.name;
        EXPECT_NEAR(bound.value, 20, 2e-3) << method.name;
        EXPECT_TRUE(bound.acceptance.empty()) << method.name;
    }
    EXPECT_TRUE(solveBound(routedOnAllPaths(longDetour()), boundNames::first).anyRoute);
}

TEST(AnyRoute, CountsADemandThatHasAPathButNoRoute) {
    const RoutedNetwork routed = routeNetwork(longDetour(0, 50));
    EXPECT_EQ(solveBound(routed, boundNames::tied).value, 0);
    EXPECT_NEAR(solveBound(routed, boundNames::tied, {.anyRoute = true}).value, erlangCarried(50, 50), 1e-4);
    EXPECT_EQ(fairnessBound(routed).worstBlocking, 1);
    EXPECT_NEAR(fairnessBound(routed, {.anyRoute = true}).worstBlocking, erlangB(50, 50), 1e-9);
}

TEST(AnyRoute, ReachesTheOptimumOfTheProgramWithAllPathsWrittenOut) {
    for (unsigned seed = 0; seed < 100; ++seed) {
        SCOPED_TRACE(seed);
        const Network network = sparselyRouted(seed, {.capacity = 5});
        const RoutedNetwork listed = routeNetwork(network);
        const RoutedNetwork all = routedOnAllPaths(network);
        const Bound maxFlow = solveBound(listed, boundNames::maxflow, {.anyRoute = true});
        EXPECT_NEAR(maxFlow.value, solveBound(all, boundNames::maxflow).value, 2e-6 * maxFlow.value);
        if (listsEveryPath(listed))
            continue;
        const Bound tied = solveBound(listed, boundNames::tied, {.anyRoute = true});
        EXPECT_EQ(tied.outcome, Outcome::Converged);
        EXPECT_NEAR(tied.value, writtenOptimum(all, false), 2e-6 * tied.value + 1e-9);
    }
}

TEST(AnyRoute, EveryBoundLiesAboveTheOptimumOnAllPathsAndTheAdviceBelow) {
    parallelFor(100, {}, [](int seed) {
        SCOPED_TRACE(seed);
        const Network network = sparselyRouted(seed, {.nodes = 4, .links = 7, .demands = 5, .capacity = 3});
        const RoutedNetwork listed = routeNetwork(network);
        const Bound exact =
            solveBound(routedOnAllPaths(network), boundNames::exact, {.tolerance = 1e-9}, oneThread);
        const double floor = (1 - 1e-12) * (exact.value - exact.tolerance);
        for (const BoundMethod& method : boundCatalogue()) {
            const BoundOptions options{
                .tolerance = method.slow ? 1e-2 : 1e-6,
                .anyRoute = true,
                .onProgress = [&](const Bound& bound) { EXPECT_GE(bound.value, floor); }};
            const Bound bound = solveBound(listed, method.name, options, oneThread);
            EXPECT_TRUE(bound.anyRoute) << method.name;
            EXPECT_GE(bound.value, floor) << method.name;
            EXPECT_GE(solveBound(listed, method.name, options, Budget().within(0)).value, floor)
                << method.name;
        }
        const RoutesAdvice advice = adviseOnRoutes(listed);
        EXPECT_LE(advice.anyRouteReward, exact.value * (1 + 1e-9));
        for (const MissingRoute& route : advice.missing)
            EXPECT_FALSE(listed.findRoute(route.nodes) &&
                         listed.routes[*listed.findRoute(route.nodes)].demand == route.demand);
    });
}

TEST(AnyRoute, GivesWayToAProvedBoundWherePathsAreTooMany) {
    const RoutedNetwork routed = routeNetwork(testing::fullMesh(7, 3, 3));
    for (const auto& [method, proved] :
         {std::pair(boundNames::third, boundNames::maxflow), {boundNames::pair, boundNames::pooled}}) {
        const Bound bound = solveBound(routed, method, {.anyRoute = true});
        EXPECT_EQ(bound.value, solveBound(routed, proved, {.anyRoute = true}).value);
        EXPECT_EQ(bound.method, method);
        EXPECT_CONTAINS(bound.notices.at(0), std::string("the ") + proved + " bound");
    }
}

TEST(AnyRoute, LimitsLinksByCapacityAloneWhereTheirChainsAreTooMuchWork) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        const Network network = sparselyRouted(seed, {.capacity = 5});
        const RoutedNetwork listed = routeNetwork(network);
        if (listsEveryPath(listed))
            continue;
        const Bound tied = solveBound(listed, boundNames::tied, {.effort = 1e-9, .anyRoute = true});
        const double maxFlow = solveBound(routedOnAllPaths(network), boundNames::maxflow).value;
        EXPECT_NEAR(tied.value, maxFlow, tied.tolerance + 2e-6 * maxFlow) << seed;
        EXPECT_CONTAINS(tied.notices.at(0), "only by its capacity");
    }
}

TEST(Fairness, IsErlangsFormulaOnOneLinkWhateverTheRewards) {
    const Network network{.directed = false,
                          .nodes = {{"A"}, {"B"}},
                          .links = {{0, 1, 10}},
                          .demands = {{0, 1, 3.0, 9.0}, {1, 0, 4.0, 0.0}}};
    const FairnessBound bound = fairnessBound(routeNetwork(network));
    EXPECT_NEAR(bound.worstBlocking, 0.07874088296957, 1e-12);
    EXPECT_EQ(bound.outcome, Outcome::Converged);
    EXPECT_TRUE(bound.anyRoute);
}

TEST(Fairness, IsProvedByTheExactOptimumUnderItsWeights) {
    parallelFor(200, {}, [](int seed) {
        SCOPED_TRACE(seed);
        Network network =
            testing::randomNetwork(seed / 2, {.nodes = 4, .links = 8, .demands = 5, .capacity = 3});
        const bool anyRoute = seed % 2 == 1;
        for (const Budget& budget : {oneThread, oneThread.within(0)}) {
            const FairnessBound bound = fairnessBound(routeNetwork(network), {.anyRoute = anyRoute}, budget);
            for (std::size_t demand = 0; demand < network.demands.size(); ++demand)
                network.demands[demand].reward = bound.weights[demand];
            const RoutedNetwork weighted = bound.anyRoute ? routedOnAllPaths(network) : routeNetwork(network);
            const Bound exact = solveBound(weighted, boundNames::exact, {.tolerance = 1e-9}, oneThread);
            EXPECT_LE(exact.value - exact.tolerance,
                      (1 - bound.worstBlocking + 1e-12) * weighted.offeredReward());
            EXPECT_EQ(bound.worstBlocking > 0, weighted.offeredReward() > 0);
        }
    });
}

TEST(Fairness, IsAtLeastTheMaxMinProgramWithoutCuts) {
    for (unsigned seed = 0; seed < 120; ++seed) {
        const Network network = sparselyRouted(seed / 2, {.capacity = 5});
        const bool anyRoute = seed % 2 == 1;
        const double written =
            1 - writtenOptimum(anyRoute ? routedOnAllPaths(network) : routeNetwork(network), true);
        const FairnessBound bound = fairnessBound(routeNetwork(network), {.anyRoute = anyRoute});
        EXPECT_GE(bound.worstBlocking, written * (1 - 2e-3) - 1e-7) << seed;
        EXPECT_EQ(bound.outcome, Outcome::Converged) << seed;
    }
}

TEST(RoutesAdvice, NamesTheDemandAndThePathOfTheLongDetour) {
    const RoutesAdvice advice = adviseOnRoutes(routeNetwork(longDetour()));
    ASSERT_TRUE(advice.helps());
    EXPECT_EQ(advice.missing.at(0).demand, 0);
    EXPECT_EQ(advice.missing.at(0).nodes, Path({0, 2, 3, 1}));
    EXPECT_NEAR(advice.anyRouteReward, 20, 0.01);
    EXPECT_TRUE(adviseOnRoutes(routeNetwork(longDetour(0))).helps());
    EXPECT_TRUE(adviseOnRoutes(routeNetwork(longDetour(22))).helps()); // Though the mean load fits.
    EXPECT_FALSE(adviseOnRoutes(routeNetwork(longDetour(40))).helps());
    EXPECT_FALSE(adviseOnRoutes(routedOnAllPaths(longDetour())).helps());
}

TEST(RoutesAdvice, AsksForAlternativesOnlyWhereThereIsRoomForThem) {
    for (const double rate : {5.5, 9.0, 20.0})
        EXPECT_FALSE(adviseOnRoutes(routeNetwork(testing::fullMesh(5, 10, rate))).helps());
    for (const double rate : {5.5, 20.0}) {
        Network mesh = testing::fullMesh(5, 10, rate);
        mesh.routing = {RoutingRule::Kind::Shortest, 1};
        EXPECT_EQ(adviseOnRoutes(routeNetwork(mesh)).helps(), rate < 10);
    }
}

TEST(RoutesAdvice, IsContentWithThreeRoutesOnNsfnet) {
    const std::optional<Network> network = testing::findCase("planner/nsfnet-4000");
    if (!network)
        GTEST_SKIP() << "nsfnet-4000 is not beside the checkout";
    EXPECT_FALSE(adviseOnRoutes(routeNetwork(*network)).helps());
}

} // namespace
} // namespace trunkline
