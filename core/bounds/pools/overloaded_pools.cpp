#include "core/bounds/pools/overloaded_pools.h"

#include "core/link/admission.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace trunkline {
namespace {

/// Routes, demands and circuits that the search may look at: about a second's worth.
constexpr std::int64_t overloadSearchWork = 60'000'000;

/// Each pool adds long rows to the master, and a few dozen at a time have been enough.
constexpr std::size_t mostOverloadedPools = 25;

/// A share of the offered load that is within a solver's error.
constexpr double negligibleOverload = 1e-7;

using LinkSet = std::vector<int>;

LinkSet withLinkToggled(LinkSet links, int link) {
    if (std::erase(links, link) == 0)
        links.insert(std::ranges::lower_bound(links, link), link);
    return links;
}

bool areMuchAlike(const LinkSet& one, const LinkSet& other) {
    LinkSet different;
    std::ranges::set_symmetric_difference(one, other, std::back_inserter(different));
    return different.size() <= 1 + one.size() / 3;
}

class OverloadSearch {
public:
    OverloadSearch(const RoutedNetwork& network, std::span<const double> routeFlows)
        : network_(network), routeFlows_(routeFlows) {}

    /// Steepest ascent, by adding or dropping one link.
    void climbFrom(LinkSet links, const Budget& budget) {
        for (LinkSet from; links != from && work_ < overloadSearchWork && !budget.exhausted();) {
            from = links;
            for (int link = 0; link < std::ssize(network_.links) && work_ < overloadSearchWork; ++link)
                if (LinkSet next = withLinkToggled(from, link);
                    !next.empty() && overload(next) > overload(links))
                    links = std::move(next);
        }
    }

    std::vector<Pool> worst() const {
        const double negligible = negligibleOverload * network_.offeredLoad();
        std::multimap<double, const LinkSet*, std::greater<>> ranked;
        for (const auto& [links, refused] : overloads_)
            if (refused > negligible && links.size() > 1)
                ranked.emplace(refused, &links);
        std::vector<Pool> pools;
        for (const auto& entry : ranked) {
            const LinkSet& links = *entry.second;
            if (pools.size() < mostOverloadedPools && std::ranges::none_of(pools, [&](const Pool& pool) {
                    return areMuchAlike(links, pool.links);
                }))
                pools.push_back({.links = links, .capacity = static_cast<int>(capacityOf(links))});
        }
        return pools;
    }

private:
    std::int64_t capacityOf(const LinkSet& links) const {
        std::int64_t capacity = 0;
        for (const int link : links)
            capacity += network_.links[link].capacity;
        return capacity;
    }

    double overload(const LinkSet& links) {
        const auto [known, isNew] = overloads_.try_emplace(links);
        if (isNew)
            known->second = measure(links);
        return known->second;
    }

    /// The erlangs that the pool would refuse. If none, minus its spare circuits in standard deviations,
    /// which still tells the search which way is up.
    double measure(const LinkSet& links) {
        const std::int64_t capacity = capacityOf(links);
        work_ += capacity + std::ssize(network_.demands);
        if (capacity > overloadSearchWork)
            return -std::numeric_limits<double>::infinity();
        std::vector<bool> counted(network_.routes.size());
        std::vector<double> flows(network_.demands.size());
        for (const int link : links) {
            work_ += std::ssize(network_.links[link].routes);
            for (const int route : network_.links[link].routes) {
                flows[network_.routes[route].demand] += counted[route] ? 0 : routeFlows_[route];
                counted[route] = true;
            }
        }
        std::vector<AdmittedClass> classes;
        double carried = 0;
        for (std::size_t demand = 0; demand < flows.size(); ++demand) {
            if (flows[demand] > 0)
                classes.push_back(
                    {network_.demands[demand].load, flows[demand] / network_.demands[demand].load});
            carried += flows[demand];
        }
        const double room = admitInLowestStates(classes, static_cast<int>(capacity)).room;
        double refused = 0;
        for (const AdmittedClass& each : classes)
            refused += each.load * std::max(0.0, each.acceptance - room);
        return refused > negligibleOverload * carried
                   ? refused
                   : (carried - static_cast<double>(capacity)) / std::sqrt(carried + 1);
    }

    const RoutedNetwork& network_;
    std::span<const double> routeFlows_;
    std::map<LinkSet, double> overloads_;
    std::int64_t work_ = 0;
};

} // namespace

std::vector<Pool> overloadedPools(const RoutedNetwork& network, std::span<const double> routeFlows,
                                  const std::vector<Pool>& starts, const Budget& budget) {
    OverloadSearch search(network, routeFlows);
    for (const Pool& pool : starts)
        search.climbFrom(pool.links, budget);
    for (int link = 0; link < std::ssize(network.links); ++link)
        search.climbFrom({link}, budget);
    return search.worst();
}

} // namespace trunkline
