#include "core/bounds/floor/admission_chain.h"
#include "core/bounds/floor/floor.h"
#include "core/bounds/floor/floor_program.h"
#include "core/bounds/floor/path_costs.h"
#include "core/link/erlang.h"
#include "core/lp/linear_program.h"
#include "tests/support/cases.h"
#include "tests/support/exact_targets.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <utility>

namespace trunkline {
namespace {

SizingProblem problemOf(Network network, double target) {
    std::vector<double> targets(network.demands.size(), target);
    return {std::move(network), std::move(targets)};
}

Network oneLink(double load) {
    return {.nodes = {{"A"}, {"B"}}, .links = {{0, 1, 1}}, .demands = {{0, 1, load}}};
}

/// Shared links A–B, B–C and A–C, with a demand from A to B.
Network triangle(double load) {
    return {.directed = false,
            .nodes = {{"A"}, {"B"}, {"C"}},
            .links = {{0, 1, 1}, {1, 2, 1}, {0, 2, 1}},
            .demands = {{0, 1, load}}};
}

/// A triangle or a ring of four, with some of: costs, modules, sizes, holding times, periods, failures,
/// installed circuits and unequal targets. Its capacities are few enough to solve exactly.
SizingProblem tinyProblem(unsigned seed) {
    std::mt19937 random(seed);
    const auto below = [&](int count) { return static_cast<int>(random() % count); };
    const auto sometimes = [&] { return below(4) == 0; };
    const int nodes = 3 + below(2);
    SizingProblem problem{{.directed = false, .routing = {RoutingRule::Kind::Shortest, 1 + (below(4) > 0)}}};
    Network& network = problem.network;
    const bool costs = sometimes();
    for (int node = 0; node < nodes; ++node) {
        network.nodes.push_back({std::string(1, static_cast<char>('A' + node))});
        network.links.push_back({.from = node, .to = (node + 1) % nodes, .capacity = 2 + below(2)});
        network.links.back().cost = costs ? 0.5 * (1 + below(5)) : 1;
    }
    if (sometimes())
        network.periods = {{"day"}, {"night"}};
    const bool sizes = sometimes();
    const bool holdingTimes = sometimes();
    const auto rate = [&] { return 0.2 + 0.01 * below(80); };
    for (int from = 0; from < 3; ++from) {
        Demand demand{from, from == 2 ? 0 : from + 1, rate()};
        demand.size = sizes ? 1 + below(2) : 1;
        if (holdingTimes)
            demand.serviceRate = 0.5 * (1 + below(4));
        if (!network.periods.empty())
            demand.rates = {rate(), rate()};
        network.demands.push_back(demand);
        problem.targets.push_back(0.15 + 0.05 * below(4));
    }
    if (sometimes())
        problem.failureTargets.assign(network.demands.size(), 0.5);
    if (sometimes())
        network.links[0].modules = {{2, 1.5}, {3, 2}};
    return problem;
}

/// The least factor on the targets that some policy meets in every scenario.
double leastFactor(const std::vector<SizingScenario>& scenarios, std::span<const int> capacities,
                   double enough = unbounded) {
    double factor = 0;
    for (const SizingScenario& scenario : scenarios)
        if (factor <= enough)
            factor =
                std::max(factor, testing::leastTargetFactor(scenario.routed, capacities, scenario.targets));
    return factor;
}

/// Of the cheapest modules that bring a link to at least this capacity.
double costOf(const SizingProblem& problem, int link, int capacity) {
    if (capacity <= installedCircuits(problem, link))
        return 0;
    double least = unbounded;
    for (const CapacityModule& module : modulesOf(problem, link))
        least = std::min(least, module.cost + costOf(problem, link, capacity - module.circuits));
    return least;
}

double costOf(const SizingProblem& problem, std::span<const int> capacities) {
    double cost = 0;
    for (int link = 0; link < std::ssize(capacities); ++link)
        cost += costOf(problem, link, capacities[link]);
    return cost;
}

std::vector<int> capacitiesOf(const Network& network) {
    std::vector<int> capacities(network.links.size());
    std::ranges::transform(network.links, capacities.begin(), &Link::capacity);
    return capacities;
}

/// Tries all capacities within the cost to which no circuit can be added, since a circuit never does harm.
bool canMeetTargets(const SizingProblem& problem, double mostCost, std::vector<int> capacities = {}) {
    const int links = static_cast<int>(problem.network.links.size());
    if (std::ssize(capacities) < links) {
        for (capacities.push_back(0); costOf(problem, capacities) <= mostCost; ++capacities.back())
            if (canMeetTargets(problem, mostCost, capacities))
                return true;
        return false;
    }
    for (int& capacity : capacities) {
        ++capacity;
        if (costOf(problem, capacities) <= mostCost)
            return false;
        --capacity;
    }
    return leastFactor(sizingScenarios(problem), capacities, 1) <= 1;
}

/// Sets the targets to the very best that the network's own capacities allow. False if one would pass 100%.
bool tightenTargets(SizingProblem& problem) {
    constexpr double solverError = 1e-5;
    const double factor =
        (1 + solverError) * leastFactor(sizingScenarios(problem), capacitiesOf(problem.network));
    for (std::vector<double>* targets : {&problem.targets, &problem.failureTargets})
        for (double& target : *targets) {
            target *= factor;
            if (target >= 1)
                return false;
        }
    return true;
}

TEST(Floor, IsErlangsOnOneLink) {
    for (const auto& [load, target, circuits] :
         {std::tuple(10.0, 0.01, 18), {100.0, 0.01, 117}, {1000.0, 0.01, 1029}, {1.0, 0.001, 6}})
        EXPECT_EQ(findCostFloor(problemOf(oneLink(load), target)).cost, circuits);
}

TEST(Floor, CountsCostsModulesSizesAndWhatIsInstalled) {
    SizingProblem problem = problemOf(oneLink(100), 0.01); // It needs 117 circuits.
    Link& link = problem.network.links[0];
    link.cost = 3;
    EXPECT_EQ(findCostFloor(problem).cost, 3 * 117);
    problem.module = 30;
    EXPECT_EQ(findCostFloor(problem).cost, 3 * 120);
    link.capacity = 50;
    problem.keepInstalled = true;
    EXPECT_EQ(findCostFloor(problem).cost, 3 * 90);
    link.modules = {{10, 7}, {1000, 900}};
    EXPECT_EQ(findCostFloor(problem).cost, 7 * 7);
    link.capacity = 117;
    EXPECT_EQ(findCostFloor(problem).cost, 0);

    problem = problemOf(oneLink(100), 0.01);
    problem.network.demands[0].size = 4;
    EXPECT_EQ(findCostFloor(problem).cost, 4 * 117);
}

TEST(Floor, SizesForTheBusiestPeriodRatherThanEachPeak) {
    Network network = oneLink(0);
    network.directed = false;
    network.periods = {{"day"}, {"night"}};
    network.demands = {{.from = 0, .to = 1, .rates = {90, 5}}, {.from = 1, .to = 0, .rates = {10, 80}}};
    EXPECT_EQ(findCostFloor(problemOf(network, 0.01)).cost, erlangCircuits(100, 0.01));
}

TEST(Floor, BuysTheDetourThatAFailureNeeds) {
    SizingProblem problem = problemOf(triangle(10), 0.01);
    EXPECT_EQ(findCostFloor(problem).cost, 18);
    problem.failureTargets = {0.1};
    EXPECT_EQ(sizingScenarios(problem).size(), 4U);
    EXPECT_EQ(findCostFloor(problem).cost, 3 * erlangCircuits(10, 0.1));
}

TEST(Floor, LeavesOutADemandThatAFailureCutsOff) {
    SizingProblem problem = problemOf(oneLink(10), 0.01);
    problem.failureTargets = {0.01};
    EXPECT_EQ(sizingScenarios(problem).back().targets[0], 1);
    EXPECT_EQ(findCostFloor(problem).cost, 18);
}

TEST(Floor, NoCheaperCapacitiesMeetTheTargetsOfATinyNetwork) {
    int attained = 0;
    constexpr unsigned seeds = 16;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        const SizingProblem problem = tinyProblem(seed);
        const double floor = findCostFloor(problem).cost;
        EXPECT_FALSE(canMeetTargets(problem, floor - 1e-6)) << seed;
        attained += canMeetTargets(problem, floor + 1e-6) ? 1 : 0;
    }
    EXPECT_GE(attained, seeds / 4) << "the floor is too low for the search to test it";
}

TEST(Floor, AllowsCapacitiesThatOnlyJustMeetTheTargets) {
    int checked = 0;
    for (unsigned seed = 100; seed < 140; ++seed) {
        SizingProblem problem = tinyProblem(seed);
        if (!tightenTargets(problem))
            continue;
        ++checked;
        EXPECT_GE(findGrowthCeiling(problem), 1) << seed;
        const std::vector<int> capacities = capacitiesOf(problem.network);
        problem.keepInstalled = seed % 2 == 0;
        for (Link& link : problem.network.links)
            link.capacity -= static_cast<int>(seed % 3);
        EXPECT_LE(findCostFloor(problem).cost, costOf(problem, capacities)) << seed;
    }
    EXPECT_GE(checked, 30);
}

/// A mesh of four or five nodes with one or two shortest routes, of whose links the dear ones are empty.
SizingProblem partlyEmptyProblem(unsigned seed) {
    std::mt19937 random(seed);
    const auto below = [&](int count) { return static_cast<int>(random() % count); };
    SizingProblem problem{{.directed = false, .routing = {RoutingRule::Kind::Shortest, 1 + below(2)}}};
    Network& network = problem.network;
    const int nodes = 4 + below(2);
    for (int node = 0; node < nodes; ++node) {
        network.nodes.push_back({std::string(1, static_cast<char>('A' + node))});
        for (int other = 0; other < node; ++other) {
            const bool empty = below(2) == 0;
            network.links.push_back({.from = other,
                                     .to = node,
                                     .capacity = empty ? 0 : 2 + below(2),
                                     .cost = empty ? 10.0 : 1.0});
        }
    }
    network.demands = {{0, 1, 0.3 + 0.1 * below(10)}, {1 + below(2), 3, 0.3 + 0.1 * below(10)}};
    problem.targets = {0.1, 0.1 + 0.1 * below(2)};
    return problem;
}

TEST(Floor, HoldsWhicheverLinksAreLeftEmpty) {
    int checked = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        SizingProblem problem = partlyEmptyProblem(seed);
        const std::vector<int> capacities = capacitiesOf(problem.network);
        const RoutedNetwork routed = routeNetwork(problem.network);
        const double factor = (1 + 1e-5) * testing::leastTargetFactor(routed, capacities, problem.targets);
        for (double& target : problem.targets)
            target *= factor;
        if (std::ranges::max(problem.targets) >= 1)
            continue;
        ++checked;
        problem.keepInstalled = seed % 2 == 0;
        for (Link& link : problem.network.links)
            link.capacity = std::max(0, link.capacity - static_cast<int>(seed % 3));
        EXPECT_LE(findCostFloor(problem).cost, costOf(problem, capacities)) << seed;
    }
    EXPECT_GE(checked, 30);
}

TEST(PathCosts, FindTheCheapestOfAllPaths) {
    std::mt19937 random(3);
    std::uniform_real_distribution<double> uniform;
    Network network = testing::fullMesh(6, 1, 1);
    network.routing = {RoutingRule::Kind::Shortest, 65}; // That is every path.
    const RoutedNetwork routed = routeNetwork(network);
    for (int demand = 0; demand < std::ssize(routed.demands); ++demand) {
        PathCosts paths(routed);
        std::vector<double> costs(routed.routes.size());
        for (int pool = 0; pool < 40; ++pool) {
            std::vector<int> links;
            for (int link = 0; link < std::ssize(routed.links); ++link)
                if (uniform(random) < (routed.links[link].from == routed.demands[demand].from &&
                                               routed.links[link].to == routed.demands[demand].to
                                           ? 0.6
                                           : 0.15))
                    links.push_back(link);
            const double value = uniform(random);
            paths.add(links, std::array{Term{demand, value}}, 2);
            for (const int route : routesThrough(routed, links))
                costs[route] += 2 * value;
        }
        const double least =
            std::ranges::min(std::span(costs).subspan(routed.demands[demand].firstRoute, 65));
        const PathCosts::Cheapest found = paths.cheapest(demand, unbounded, 10'000);
        for (const int labels : {0, 2, 8}) // As on a large network.
            EXPECT_LE(paths.cheapest(demand, unbounded, labels).cost, least + 1e-9);
        EXPECT_NEAR(found.cost, least, 1e-9);
        EXPECT_NEAR(costs[routed.findRoute(found.route.value().nodes).value()], least, 1e-9);
    }
}

TEST(Floor, IsAboveTheSimpleFloorOfAMesh) {
    // By symmetry the simple floor gives every link one capacity, which a cut of one or two nodes decides.
    const double simple = 20 * std::max(erlangCircuits(4 * 5, 0.01) / 4.0, erlangCircuits(6 * 5, 0.01) / 6.0);
    double heard = 0;
    const CostFloor floor =
        findCostFloor(problemOf(testing::fullMesh(5, 1, 5), 0.01), {}, [&](const CostFloor& soFar) {
            EXPECT_GT(soFar.cost, std::exchange(heard, soFar.cost));
        });
    EXPECT_GT(floor.cost, simple);
    EXPECT_LE(floor.cost, 20 * erlangCircuits(5, 0.01));
    EXPECT_EQ(heard, floor.cost);
}

TEST(Floor, StaysValidWhenStopped) {
    std::stop_source source;
    const SizingProblem problem = problemOf(testing::fullMesh(4, 1, 5), 0.01);
    const CostFloor floor =
        findCostFloor(problem, {source.get_token()}, [&](const CostFloor&) { source.request_stop(); });
    EXPECT_EQ(floor.outcome, Outcome::Cancelled);
    EXPECT_GT(floor.cost, 0);
    EXPECT_LE(floor.cost, findCostFloor(problem).cost);
    EXPECT_EQ(findCostFloor(problem, {source.get_token()}).cost, 0);
    EXPECT_EQ(findGrowthCeiling(problem, {source.get_token()}), unbounded);
}

TEST(Floor, HoldsForCallsOfUnlikeSizesAndHoldingTimesOnOneLink) {
    for (int capacity = 3; capacity <= 12; ++capacity) {
        Network network = oneLink(0.4 * capacity);
        network.links[0].capacity = capacity;
        network.demands.push_back({.from = 0, .to = 1, .rate = 0.5, .size = 3, .service = "wide"});
        network.demands[1].serviceRate = capacity % 2 == 0 ? 1 : 5;
        SizingProblem problem = problemOf(network, 0.1);
        ASSERT_TRUE(tightenTargets(problem));
        const double floor = findCostFloor(problem).cost;
        EXPECT_LE(floor, capacity);
        EXPECT_GE(floor, 0.6 * capacity);
    }
}

TEST(AdmissionChain, AgreesWithTheWholeChain) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform;
    for (int trial = 0; trial < 100; ++trial) {
        const double scale = std::pow(10, 4 * uniform(random) - 1);
        std::vector<CallClass> classes(1 + trial % 7);
        for (CallClass& each : classes)
            each = {scale * uniform(random), std::pow(100, uniform(random))};
        AdmissionChain chain;
        chain.offer(classes);
        for (const double circuits : {1.0, 2.0, scale, 8 * scale, 2 * scale}) {
            const int capacity = 1 + static_cast<int>(circuits);
            const double gain = solveLink(classes, capacity).gain;
            const double ceiling = chain.gainCeiling(capacity);
            EXPECT_GE(ceiling, gain * (1 - 1e-12)) << trial << " " << capacity;
            EXPECT_LE(ceiling, gain * (1 + 1e-5)) << trial << " " << capacity;
        }
    }
}

TEST(GrowthCeiling, IsErlangsOnOneLink) {
    for (const int capacity : {5, 117, 2000}) {
        Network network = oneLink(100);
        network.links[0].capacity = capacity;
        const double truth = erlangLoad(capacity, 0.01) / 100;
        const double ceiling = findGrowthCeiling(problemOf(network, 0.01));
        EXPECT_GE(ceiling, truth);
        EXPECT_LE(ceiling, 1.002 * truth);
    }
}

} // namespace
} // namespace trunkline
