#include "core/pools/tightest_pools.h"

#include "core/link/erlang.h"
#include "core/pools/tightest_cuts.h"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace trunkline {
namespace {

/// Routes that the search may look at: about a tenth of a second's worth.
constexpr std::int64_t poolSearchWork = 30'000'000;

/// Circuits and captives of all the pools together. The bounds on them take time in proportion.
constexpr std::int64_t largestPoolFamily = 200'000;

/// A pool that loses less than this share of what the worst one does adds nothing that shows.
constexpr double negligiblePoolLoss = 1e-3;

/// By the erlangs that they lose, the most first.
using PoolsByLoss = std::multimap<double, Pool, std::greater<>>;

/// A best-first search over sets of links.
class PoolSearch {
public:
    explicit PoolSearch(const RoutedNetwork& network)
        : network_(network), routeSeenIn_(network.routes.size()), routesHit_(network.demands.size()) {}

    void consider(std::vector<int> links) {
        std::ranges::sort(links);
        if (links.empty() || !seen_.insert(links).second)
            return;
        std::int64_t capacity = 0;
        for (const int link : links)
            capacity += network_.links[link].capacity;
        if (capacity > largestPoolFamily)
            return;
        Pool pool{links, captivesOf(links), static_cast<int>(capacity)};
        const double load = captiveLoad(network_, pool);
        if (const double loss = load * erlangB(load, pool.capacity); loss > 0)
            waiting_.emplace(loss, std::move(pool));
    }

    std::vector<Pool> run(int count, const Budget& budget) {
        PoolsByLoss kept;
        std::int64_t size = 0;
        double worstLoss = 0;
        while (!waiting_.empty() && std::ssize(kept) < count) {
            auto next = waiting_.extract(waiting_.begin());
            Pool& pool = next.mapped();
            worstLoss = std::max(worstLoss, next.key());
            if (next.key() < negligiblePoolLoss * worstLoss)
                break;
            if (work_ < poolSearchWork)
                considerParts(pool.links);
            if (!isOneBottleneck(pool))
                continue;
            size += pool.capacity + std::ssize(pool.captives);
            if (size > largestPoolFamily)
                break;
            if (!budget.exhausted())
                considerNeighbours(pool.links);
            kept.insert(std::move(next));
        }
        std::vector<Pool> pools;
        for (auto& [loss, pool] : kept)
            if (loss >= negligiblePoolLoss * worstLoss)
                pools.push_back(std::move(pool));
        return pools;
    }

private:
    std::vector<int> captivesOf(const std::vector<int>& links) {
        ++visit_;
        std::vector<int> touched;
        for (const int link : links) {
            work_ += 1 + std::ssize(network_.links[link].routes);
            for (const int route : network_.links[link].routes) {
                const int demand = network_.routes[route].demand;
                if (std::exchange(routeSeenIn_[route], visit_) != visit_ && routesHit_[demand]++ == 0)
                    touched.push_back(demand);
            }
        }
        std::erase_if(touched, [&](int index) {
            const RoutedDemand& demand = network_.demands[index];
            return std::exchange(routesHit_[index], 0) < demand.routeCount || !demand.carriesLoad();
        });
        std::ranges::sort(touched);
        return touched;
    }

    void considerParts(const std::vector<int>& links) {
        for (std::size_t place = 0; place < links.size(); ++place) {
            std::vector<int> fewer = links;
            fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(place));
            consider(std::move(fewer));
        }
    }

    /// Each link outside the pool joins it, or takes the place of one of its own.
    void considerNeighbours(const std::vector<int>& links) {
        for (int link = 0; link < std::ssize(network_.links) && work_ < poolSearchWork; ++link) {
            if (network_.links[link].routes.empty() || std::ranges::binary_search(links, link))
                continue;
            for (std::size_t place = 0; place <= links.size(); ++place) {
                std::vector<int> changed = links;
                changed.resize(std::max(links.size(), place + 1));
                changed[place] = link;
                consider(std::move(changed));
            }
        }
    }

    /// False for a pool with a link that it could do without, or made of parts that no captive joins. Such
    /// pools say less than their parts, and would crowd them out.
    bool isOneBottleneck(const Pool& pool) const {
        const std::size_t count = pool.links.size();
        std::vector<bool> needed(count);
        boost::disjoint_sets_with_storage<> parts(count);
        for (const int index : pool.captives) {
            const RoutedDemand& demand = network_.demands[index];
            std::vector<std::size_t> places;
            for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
                const std::size_t before = places.size();
                for (const int link : network_.routes[route].links)
                    if (const auto found = std::ranges::find(pool.links, link); found != pool.links.end())
                        places.push_back(found - pool.links.begin());
                if (places.size() == before + 1)
                    needed[places.back()] = true;
            }
            for (const std::size_t place : places)
                parts.union_set(place, places.front());
        }
        for (std::size_t place = 0; place < count; ++place)
            if (!needed[place] || parts.find_set(place) != parts.find_set(std::size_t{0}))
                return false;
        return true;
    }

    const RoutedNetwork& network_;
    std::set<std::vector<int>> seen_;
    PoolsByLoss waiting_;
    std::int64_t work_ = 0;

    int visit_ = 0;
    std::vector<int> routeSeenIn_; ///< The last visit that met each route.
    std::vector<int> routesHit_;   ///< For each demand, during a visit.
};

} // namespace

std::vector<Pool> tightestPools(const RoutedNetwork& network, int count, const Budget& budget) {
    PoolSearch search(network);
    std::vector<std::vector<int>> leaving(network.nodeCount);
    std::vector<std::vector<int>> entering(network.nodeCount);
    for (int index = 0; index < std::ssize(network.links); ++index) {
        const RoutedLink& link = network.links[index];
        if (link.routes.empty())
            continue;
        search.consider({index});
        leaving[link.from].push_back(index);
        (network.directed ? entering : leaving)[link.to].push_back(index);
    }
    for (int node = 0; node < network.nodeCount; ++node) {
        search.consider(leaving[node]);
        search.consider(entering[node]);
    }
    for (const Pool& cut : tightestCuts(network, budget))
        search.consider(cut.links);
    return search.run(count, budget);
}

} // namespace trunkline
