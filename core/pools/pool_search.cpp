#include "core/pools/pool_search.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace trunkline {

PoolSearch::PoolSearch(const RoutedNetwork& network, std::span<const double> routeFlows, PoolScore score,
                       SearchWork& work)
    : network_(network), routeFlows_(routeFlows), score_(std::move(score)), work_(work),
      countedIn_(network.routes.size()), demandFlows_(network.demands.size()) {}

std::vector<PoolFlow> PoolSearch::flowsThrough(std::span<const int> links) {
    std::vector<PoolFlow> flows;
    work_.spend(stepsToScore);
    for (const int link : links) {
        work_.spend(std::ssize(network_.links[link].routes));
        for (const int route : network_.links[link].routes) {
            if (!(routeFlows_[route] > 0) ||
                std::exchange(countedIn_[route], scores_.size()) == scores_.size())
                continue;
            const int demand = network_.routes[route].demand;
            if (demandFlows_[demand] == 0)
                flows.push_back({demand});
            demandFlows_[demand] += routeFlows_[route];
        }
    }
    for (PoolFlow& each : flows)
        each.flow = std::exchange(demandFlows_[each.demand], 0);
    return flows;
}

double PoolSearch::scoreOf(const std::vector<int>& links) {
    const auto [known, isNew] = scores_.try_emplace(links);
    if (isNew)
        known->second = score_(links, flowsThrough(links));
    return known->second;
}

RankedPools PoolSearch::climb(std::vector<int> links, int mostMoves) {
    RankedPools wanted;
    for (int move = 0; !work_.exhausted(); ++move) {
        const double score = scoreOf(links);
        if (score > 0)
            wanted.emplace(score, links);
        // A single link has a row of its own, so it is nearly always a local best. It takes a partner anyway.
        double toBeat = links.size() == 1 ? -std::numeric_limits<double>::infinity() : score;
        std::vector<int> best;
        for (int link = 0; link < std::ssize(network_.links) && move < mostMoves && !work_.exhausted();
             ++link) {
            std::vector<int> next = toggled(links, link);
            if (next.empty() || network_.links[link].routes.empty())
                continue;
            if (const double nextScore = scoreOf(next); nextScore > toBeat) {
                toBeat = nextScore;
                best = std::move(next);
            }
        }
        if (best.empty())
            break;
        links = std::move(best);
    }
    return wanted;
}

std::vector<int> toggled(std::vector<int> links, int link) {
    if (std::erase(links, link) == 0)
        links.insert(std::ranges::lower_bound(links, link), link);
    return links;
}

} // namespace trunkline
