#pragma once

#include "core/pools/pool.h"
#include "core/pools/search_work.h"

#include <functional>
#include <map>

namespace trunkline {

/// What a demand sends through a pool. A route counts once, however many of the links it takes.
struct PoolFlow {
    int demand = 0;
    double flow = 0;
};

/// Positive for a set of links that is wanted. Of the others, it tells the search which come closer.
using PoolScore = std::function<double(std::span<const int> links, std::span<const PoolFlow> flows)>;

/// Sets of links, each in rising order, with the highest score first.
using RankedPools = std::multimap<double, std::vector<int>, std::greater<>>;

/// Local search over sets of links. Each set is scored once.
class PoolSearch {
public:
    /// The network, the flow of each route and the work must outlive it.
    PoolSearch(const RoutedNetwork& network, std::span<const double> routeFlows, PoolScore score,
               SearchWork& work);

    bool hasScored(const std::vector<int>& links) const { return scores_.contains(links); }
    double scoreOf(const std::vector<int>& links);

    /// Steepest ascent from these links, by adding or dropping a link that routes take. Returns the wanted
    /// sets on the way.
    RankedPools climb(std::vector<int> links, int mostMoves);

private:
    std::vector<PoolFlow> flowsThrough(std::span<const int> links);

    const RoutedNetwork& network_;
    std::span<const double> routeFlows_;
    PoolScore score_;
    SearchWork& work_;
    std::map<std::vector<int>, double> scores_;

    std::vector<std::size_t> countedIn_; ///< For each route, the number of the last set that took it.
    std::vector<double> demandFlows_;    ///< All 0 between sets.
};

/// The links without `link` if it is among them, and otherwise with it.
std::vector<int> toggled(std::vector<int> links, int link);

} // namespace trunkline
