#include "core/pools/tightest_cuts.h"

#include "core/pools/cut_search.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// Up to a second for a thousand nodes, and then a few milliseconds, which is a few thousand bonds.
constexpr CutEffort effort{.growing = 300'000'000, .bestFirst = 2'000'000};

/// A cut costs a relaxation as much as its captives' routes, so the cuts get a few times what the links cost.
constexpr int routesForAnyNetwork = 4000;
constexpr int timesTheLinks = 2;

constexpr double negligibleBlocking = 1e-10;

double tightnessOf(const CutTotals& cut) {
    const double loss = erlangLossScore(cut);
    return loss > 0 ? loss / std::sqrt(cut.load) : loss;
}

} // namespace

std::vector<Pool> tightestCuts(const RoutedNetwork& network, const Budget& budget) {
    CutGraph graph{network.nodeCount, network.directed};
    std::int64_t routesLeft = routesForAnyNetwork;
    for (const RoutedLink& link : network.links) {
        routesLeft += timesTheLinks * std::ssize(link.routes);
        if (link.capacity > 0)
            graph.links.push_back({link.from, link.to, {.circuits = 1.0 * link.capacity}});
    }
    for (const RoutedDemand& demand : network.demands)
        if (demand.carriesLoad())
            graph.demands.push_back({demand.from, demand.to, {.load = demand.load}});

    const double negligible = negligibleBlocking * std::sqrt(network.offeredLoad());
    std::vector<Pool> cuts;
    for (const auto& [inside, score] : searchCuts(graph, tightnessOf, effort, budget)) {
        if (score <= negligible || routesLeft < 0 || budget.exhausted())
            break;
        Pool cut = cutOf(network, inside);
        for (const int demand : cut.captives)
            routesLeft -= network.demands[demand].routeCount;
        if (!cut.captives.empty())
            cuts.push_back(std::move(cut));
    }
    // An order that does not depend on the loads lets a warm start find its links again.
    std::ranges::stable_sort(cuts, {}, &Pool::links);
    return cuts;
}

} // namespace trunkline
