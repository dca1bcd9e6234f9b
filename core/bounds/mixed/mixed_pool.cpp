#include "core/bounds/mixed/mixed_pool.h"

#include "core/link/hayward.h"
#include "core/pools/tightest_cuts.h"
#include "core/pools/tightest_pools.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace trunkline {
namespace {

// The multiplications that one elimination of all the chains may take. A bound makes a few hundred, so these
// keep it to seconds. Links that share no demand are solved in one round, and may have more.
constexpr double workOfAllLinks = 4e7;
constexpr double workOfSeparateLinks = 3e9;
constexpr double workOfAPool = 1e6;

/// Where even the coarsest chain exceeds its share, it is still taken up to this much.
constexpr double mostWorkOfAChain = 1e8;

/// The master has a row for each kind of a chain, and no chain of more groups than this is ever affordable.
constexpr int mostKindsInAChain = 32;
constexpr int mostGroups = 8;

/// Pools overlap, so few of them bind at once.
constexpr int mostPools = 40;

/// A pool takes time and memory by the circuit.
constexpr std::int64_t widestMixedPool = 1'000'000;

using Grouping = std::vector<int>;

/// From a group for each kind to one for all. Hiding a difference in holding times loses far more than hiding
/// one in sizes, so the nearest holding times are joined first, and among equal ones the smallest sizes.
std::vector<Grouping> groupingsOf(std::span<const CallKind> kinds) {
    std::vector<int> order(kinds.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int kind) { return kinds[kind].holdingTime; });
    std::vector<int> joins(kinds.size() - 1); // Each is of a place in that order with the next.
    std::iota(joins.begin(), joins.end(), 0);
    std::ranges::stable_sort(joins, {}, [&](int place) {
        const CallKind& next = kinds[order[place + 1]];
        return std::pair(next.holdingTime / kinds[order[place]].holdingTime, next.size);
    });

    Grouping groups(kinds.size());
    std::iota(groups.begin(), groups.end(), 0);
    std::vector<Grouping> groupings{groups};
    for (const int place : joins) {
        std::ranges::replace(groups, int{groups[order[place + 1]]}, int{groups[order[place]]});
        groupings.push_back(groups);
    }
    if (groupings.size() > mostGroups)
        groupings.erase(groupings.begin(), groupings.end() - mostGroups);
    return groupings;
}

/// Makes each chain once, since many links are alike.
class ChainMaker {
public:
    explicit ChainMaker(double work) : work_(work) {}

    void give(MixedPool& pool) {
        const auto [place, isNew] = made_.try_emplace({pool.capacity, pool.kinds});
        if (isNew && std::ssize(pool.kinds) <= mostKindsInAChain)
            place->second = make(pool);
        pool.chain = place->second;
    }

private:
    std::shared_ptr<const KindChain> make(const MixedPool& pool) const {
        const std::vector<Grouping> groupings = groupingsOf(pool.kinds);
        std::vector<double> works;
        works.reserve(groupings.size());
        for (const Grouping& groups : groupings)
            works.push_back(KindChain::work(pool.capacity, pool.kinds, groups));
        const double allowed = std::max(work_, std::min(std::ranges::min(works), mostWorkOfAChain));
        for (std::size_t index = 0; index < works.size(); ++index)
            if (works[index] <= allowed)
                return std::make_shared<const KindChain>(pool.capacity, pool.kinds, groupings[index]);
        return nullptr;
    }

    double work_;
    std::map<std::pair<int, std::vector<CallKind>>, std::shared_ptr<const KindChain>> made_;
};

MixedPool withClasses(const RoutedNetwork& network, Pool links, std::vector<PoolUser> users) {
    const auto kindOf = [&](const PoolUser& user) {
        return CallKind{network.demands[user.demand].size, network.demands[user.demand].holdingTime};
    };
    std::set<CallKind> kinds;
    for (const PoolUser& user : users)
        kinds.insert(kindOf(user));
    MixedPool pool{std::move(links), {kinds.begin(), kinds.end()}};
    for (PoolUser& user : users) {
        const auto kind = std::ranges::lower_bound(pool.kinds, kindOf(user)) - pool.kinds.begin();
        pool.classes.push_back({user.demand, static_cast<int>(kind), std::move(user.routes)});
    }
    return pool;
}

/// The load, in circuits, that the pool loses if it admits all that fit.
double sharedLoss(const MixedPool& pool, const RoutedNetwork& network) {
    std::vector<SizedLoad> loads;
    loads.reserve(pool.classes.size());
    for (const MixedPool::Class& each : pool.classes)
        loads.push_back({network.demands[each.demand].load, network.demands[each.demand].size});
    const std::vector<double> blocking = kaufmanRoberts(loads, pool.capacity);
    return std::transform_reduce(
        loads.begin(), loads.end(), blocking.begin(), 0.0, std::plus(),
        [](const SizedLoad& each, double lost) { return each.load * each.size * lost; });
}

/// The candidates that lose most. They were found in a network of other capacities, by Hayward's
/// approximation.
std::vector<MixedPool> worstOf(const RoutedNetwork& network, std::vector<Pool> candidates,
                               const Budget& budget) {
    std::multimap<double, MixedPool, std::greater<>> byLoss;
    for (Pool& candidate : candidates) {
        const std::int64_t capacity = capacityOf(network, candidate.links);
        if (capacity > widestMixedPool || budget.exhausted())
            continue;
        candidate.capacity = static_cast<int>(capacity);
        const MixedPool pool = withClasses(network, candidate, captiveUsers(network, candidate));
        byLoss.emplace(sharedLoss(pool, network), pool);
    }
    std::vector<MixedPool> pools;
    ChainMaker chains(workOfAPool);
    for (auto& [loss, pool] : byLoss)
        if (std::ssize(pools) < mostPools)
            chains.give(pools.emplace_back(std::move(pool)));
    return pools;
}

} // namespace

std::vector<SizedLoad> MixedPool::byKind(std::span<const double> loads) const {
    std::vector<SizedLoad> sums;
    sums.reserve(kinds.size());
    for (const CallKind& kind : kinds)
        sums.push_back({0, kind.size});
    for (std::size_t index = 0; index < classes.size(); ++index)
        sums[classes[index].kind].load += loads[index];
    return sums;
}

std::vector<MixedPool> mixedLinks(const RoutedNetwork& network) {
    std::vector<MixedPool> pools;
    for (int link = 0; link < std::ssize(network.links); ++link)
        if (std::vector<PoolUser> users = usersOf(network, {&link, 1}); !users.empty())
            pools.push_back(withClasses(network, poolOf(network, {link}), std::move(users)));
    const bool separate = std::ranges::all_of(network.routes, [&](const Route& route) {
        const RoutedDemand& demand = network.demands[route.demand];
        return !demand.carriesLoad() || (demand.routeCount == 1 && route.direct());
    });
    ChainMaker chains((separate ? workOfSeparateLinks : workOfAllLinks) / std::max(1.0, 1.0 * pools.size()));
    for (MixedPool& pool : pools)
        chains.give(pool);
    return pools;
}

std::vector<MixedPool> mixedCuts(const RoutedNetwork& network, const Budget& budget) {
    return worstOf(network, tightestCuts(inTypicalCalls(network), budget), budget);
}

std::vector<MixedPool> mixedPools(const RoutedNetwork& network, const Budget& budget) {
    const RoutedNetwork typical = inTypicalCalls(network);
    std::vector<Pool> candidates = tightestCuts(typical, budget);
    for (Pool& pool : tightestPools(typical, mostPools, budget))
        if (std::ranges::find(candidates, pool.links, &Pool::links) == candidates.end())
            candidates.push_back(std::move(pool));
    std::erase_if(candidates, [](const Pool& pool) { return pool.links.size() == 1; }); // See mixedLinks.
    return worstOf(network, std::move(candidates), budget);
}

} // namespace trunkline
