#include "core/generate/generators.h"
#include "core/link/erlang.h"
#include "core/pools/cut_search.h"
#include "core/pools/pool.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>

namespace trunkline {
namespace {

constexpr CutEffort ample{.growing = 1'000'000'000, .bestFirst = 1'000'000'000};

CutGraph graphOf(const RoutedNetwork& network) {
    CutGraph graph{network.nodeCount, network.directed};
    for (const RoutedLink& link : network.links)
        if (link.capacity > 0)
            graph.links.push_back({link.from, link.to, {.circuits = 1.0 * link.capacity}});
    for (const RoutedDemand& demand : network.demands)
        if (demand.carriesLoad())
            graph.demands.push_back({demand.from, demand.to, {.load = demand.load}});
    return graph;
}

/// Every link has about the circuits that its first choices need, so that many cuts are nearly as tight.
RoutedNetwork plannedNetwork(unsigned seed, int nodes) {
    Network network = generateTopology(
        {.kind = Topology::Random, .nodes = nodes, .directed = seed % 2 == 0, .degree = 4, .seed = seed});
    generateTraffic(network, {.model = TrafficModel::Random, .seed = seed, .rate = 1});
    RoutedNetwork routed = routeNetwork(network);
    std::mt19937 random(seed);
    for (RoutedLink& link : routed.links) {
        double load = 0;
        for (const int route : link.routes)
            load += routed.isFirstChoice(route) ? routed.demandOf(route).load : 0;
        link.capacity = 1 + static_cast<int>(random() % 4) + erlangCircuits(load, 0.1);
    }
    return routed;
}

/// The parts into which the network falls without the links between the two sides.
int countParts(const CutGraph& graph, const std::vector<bool>& inside) {
    std::vector<int> part(graph.nodeCount);
    std::iota(part.begin(), part.end(), 0);
    int parts = graph.nodeCount;
    for (const CutGraph::Edge& link : graph.links) {
        if (inside[link.from] == inside[link.to] && part[link.from] != part[link.to]) {
            std::ranges::replace(part, int{part[link.from]}, int{part[link.to]});
            --parts;
        }
    }
    return parts;
}

std::vector<bool> setOf(unsigned bits, int nodes) {
    std::vector<bool> inside(nodes);
    for (int node = 0; node < nodes; ++node)
        inside[node] = (bits >> node & 1) != 0;
    return inside;
}

TEST(CutSearch, ReachesEveryBondAndNoOtherCutIfItsWorkLasts) {
    const auto score = [](const CutTotals& cut) { return cut.circuits < 1 ? 0 : cut.circuits + cut.load; };
    for (unsigned seed = 0; seed < 60; ++seed) {
        const RoutedNetwork network =
            seed % 6 < 2 ? plannedNetwork(seed, 9)
                         : routeNetwork(testing::randomNetwork(seed, {.nodes = 8, .links = 16}));
        const CutGraph graph = graphOf(network);
        const int whole = countParts(graph, std::vector<bool>(network.nodeCount));
        std::map<std::pair<std::vector<int>, std::vector<int>>, double> expected;
        for (unsigned bits = 0; bits < 1U << network.nodeCount; ++bits) {
            const std::vector<bool> inside = setOf(bits, network.nodeCount);
            if (const Pool cut = cutOf(network, inside);
                cut.capacity > 0 && countParts(graph, inside) == whole + 1)
                expected[{cut.links, cut.captives}] = cut.capacity + captiveLoad(network, cut);
        }
        const std::vector<ScoredCut> found = searchCuts(graph, score, ample, {});
        EXPECT_TRUE(std::ranges::is_sorted(found, std::greater(), &ScoredCut::score));
        auto missed = expected;
        for (const ScoredCut& each : found) {
            const Pool cut = cutOf(network, each.inside);
            EXPECT_NEAR(each.score, expected.at({cut.links, cut.captives}), 1e-9) << seed;
            missed.erase({cut.links, cut.captives});
        }
        EXPECT_TRUE(missed.empty()) << seed;
    }
}

TEST(CutSearch, MissesNoWorseBlockingByTryingOnlyBonds) {
    const auto blocking = [](const CutTotals& cut) {
        return cut.load < 1e-9 ? 0 : erlangB(cut.load, static_cast<int>(cut.circuits));
    };
    for (unsigned seed = 0; seed < 10; ++seed) {
        const RoutedNetwork network = plannedNetwork(seed, 9);
        double worst = 0;
        for (unsigned bits = 0; bits < 1U << network.nodeCount; ++bits) {
            const Pool cut = cutOf(network, setOf(bits, network.nodeCount));
            worst = std::max(worst, blocking({1.0 * cut.capacity, captiveLoad(network, cut)}));
        }
        EXPECT_NEAR(searchCuts(graphOf(network), blocking, ample, {}).at(0).score, worst, 1e-12) << seed;
    }
}

// This is all that a large network gets.
TEST(CutSearch, NearlyAlwaysFindsTheWorstCutAmongFewOfThem) {
    constexpr unsigned seeds = 30;
    unsigned worstFound = 0;
    int scoredInAll = 0;
    int scoredInSome = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        const CutGraph graph = graphOf(plannedNetwork(seed, 20));
        const auto worstLoss = [&](const CutEffort& effort, int& scored) {
            const auto score = [&](const CutTotals& cut) {
                ++scored;
                return erlangLossScore(cut);
            };
            return searchCuts(graph, score, effort, {}).at(0).score;
        };
        const double found = worstLoss({.growing = ample.growing, .bestFirst = 200'000}, scoredInSome);
        worstFound += found > (1 - 1e-9) * worstLoss(ample, scoredInAll) ? 1 : 0;
    }
    EXPECT_GE(worstFound, 0.9 * seeds);
    EXPECT_LT(scoredInSome, scoredInAll / 5);
}

TEST(CutSearch, SpendsNothingOnNodesWithoutLinks) {
    for (unsigned seed = 0; seed < 10; ++seed) {
        const CutGraph graph = graphOf(plannedNetwork(seed, 20));
        CutGraph spread = graph;
        spread.nodeCount *= 2;
        for (auto* edges : {&spread.links, &spread.demands})
            for (CutGraph::Edge& edge : *edges)
                edge = {2 * edge.from + 1, 2 * edge.to + 1, edge.adds};
        const CutEffort tooLittle{.growing = 40'000, .bestFirst = 40'000};
        EXPECT_TRUE(std::ranges::equal(searchCuts(graph, erlangLossScore, tooLittle, {}),
                                       searchCuts(spread, erlangLossScore, tooLittle, {}), {},
                                       &ScoredCut::score, &ScoredCut::score))
            << seed;
    }
}

} // namespace
} // namespace trunkline
