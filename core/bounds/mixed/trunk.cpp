#include "core/bounds/mixed/trunk.h"

#include "core/bounds/pools/link_pool.h"
#include "core/bounds/relaxation/network_cuts.h"
#include "core/link/hayward.h"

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

/// Pools overlap, so few of them bind at once. Only the worst get a chain in a master.
constexpr int mostPooledTrunks = 40;
constexpr int mostPooledChains = 8;

/// A trunk takes time and memory by the circuit.
constexpr std::int64_t widestPooledTrunk = 1'000'000;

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

    void give(Trunk& trunk) {
        const auto [place, isNew] = made_.try_emplace({trunk.capacity, trunk.kinds});
        if (isNew && std::ssize(trunk.kinds) <= mostKindsInAChain)
            place->second = make(trunk);
        trunk.chain = place->second;
    }

private:
    std::shared_ptr<const KindChain> make(const Trunk& trunk) const {
        const std::vector<Grouping> groupings = groupingsOf(trunk.kinds);
        std::vector<double> works;
        works.reserve(groupings.size());
        for (const Grouping& groups : groupings)
            works.push_back(KindChain::work(trunk.capacity, trunk.kinds, groups));
        const double allowed = std::max(work_, std::min(std::ranges::min(works), mostWorkOfAChain));
        for (std::size_t index = 0; index < works.size(); ++index)
            if (works[index] <= allowed)
                return std::make_shared<const KindChain>(trunk.capacity, trunk.kinds, groupings[index]);
        return nullptr;
    }

    double work_;
    std::map<std::pair<int, std::vector<CallKind>>, std::shared_ptr<const KindChain>> made_;
};

void findKinds(Trunk& trunk, const RoutedNetwork& network) {
    const auto kindOf = [&](const Trunk::Class& each) {
        return CallKind{network.demands[each.demand].size, network.demands[each.demand].holdingTime};
    };
    std::set<CallKind> kinds;
    for (const Trunk::Class& each : trunk.classes)
        kinds.insert(kindOf(each));
    trunk.kinds.assign(kinds.begin(), kinds.end());
    for (Trunk::Class& each : trunk.classes)
        each.kind =
            static_cast<int>(std::ranges::lower_bound(trunk.kinds, kindOf(each)) - trunk.kinds.begin());
}

/// Every call of these demands counts, whatever its route.
Trunk pooledTrunk(const RoutedNetwork& network, const std::vector<int>& links, std::span<const int> demands) {
    Trunk trunk{.links = links};
    std::int64_t capacity = 0;
    for (const int link : links)
        capacity += network.links[link].capacity;
    if (capacity > widestPooledTrunk)
        return trunk;
    trunk.capacity = static_cast<int>(capacity);
    for (const int index : demands) {
        const RoutedDemand& demand = network.demands[index];
        if (!demand.carriesLoad())
            continue;
        Trunk::Class& added =
            trunk.classes.emplace_back(Trunk::Class{index, 0, std::vector<int>(demand.routeCount)});
        std::iota(added.routes.begin(), added.routes.end(), demand.firstRoute);
    }
    findKinds(trunk, network);
    return trunk;
}

/// The circuits' worth of calls that the trunk loses if it admits all that fit.
double sharedLoss(const Trunk& trunk, const RoutedNetwork& network) {
    std::vector<SizedLoad> loads;
    loads.reserve(trunk.classes.size());
    for (const Trunk::Class& each : trunk.classes)
        loads.push_back({network.demands[each.demand].load, network.demands[each.demand].size});
    const std::vector<double> blocking = kaufmanRoberts(loads, trunk.capacity);
    return std::transform_reduce(
        loads.begin(), loads.end(), blocking.begin(), 0.0, std::plus(),
        [](const SizedLoad& each, double lost) { return each.load * each.size * lost; });
}

} // namespace

std::vector<SizedLoad> Trunk::byKind(std::span<const double> loads) const {
    std::vector<SizedLoad> sums;
    sums.reserve(kinds.size());
    for (const CallKind& kind : kinds)
        sums.push_back({0, kind.size});
    for (std::size_t index = 0; index < classes.size(); ++index)
        sums[classes[index].kind].load += loads[index];
    return sums;
}

// Only a route that can be chosen, or that joins two links, costs the master pivots.
MasterSize masterSize(const RoutedNetwork& network) {
    constexpr int smallTerms = 1000;
    constexpr int mediumTerms = 10'000;
    std::int64_t terms = 0;
    for (const Route& route : network.routes)
        terms +=
            route.direct() && network.demands[route.demand].routeCount == 1 ? 0 : std::ssize(route.links);
    return terms <= smallTerms    ? MasterSize::Small
           : terms <= mediumTerms ? MasterSize::Medium
                                  : MasterSize::Large;
}

std::vector<Trunk> linkTrunks(const RoutedNetwork& network) {
    std::vector<Trunk> trunks;
    bool separate = true;
    for (int link = 0; link < std::ssize(network.links); ++link) {
        Trunk trunk{.links = {link}, .capacity = network.links[link].capacity};
        for (const int route : network.links[link].routes) {
            const int demand = network.routes[route].demand;
            if (!network.demands[demand].carriesLoad())
                continue;
            if (trunk.classes.empty() || trunk.classes.back().demand != demand)
                trunk.classes.push_back({.demand = demand});
            trunk.classes.back().routes.push_back(route);
            separate &= network.demands[demand].routeCount == 1 && network.routes[route].direct();
        }
        findKinds(trunk, network);
        if (!trunk.classes.empty())
            trunks.push_back(std::move(trunk));
    }
    ChainMaker chains((separate ? workOfSeparateLinks : workOfAllLinks) / std::max(1.0, 1.0 * trunks.size()));
    for (Trunk& trunk : trunks)
        chains.give(trunk);
    return trunks;
}

std::vector<Trunk> pooledTrunks(const RoutedNetwork& network, bool pools, const Budget& budget) {
    const RoutedNetwork lookalike = inTypicalCalls(network);
    std::multimap<double, Trunk, std::greater<>> byLoss;
    std::set<std::vector<int>> seen;
    const auto consider = [&](const std::vector<int>& links, std::span<const int> demands,
                              const std::vector<int>& nodes) {
        if (budget.exhausted() || (!seen.insert(links).second && nodes.empty()))
            return;
        Trunk trunk = pooledTrunk(network, links, demands);
        trunk.nodes = nodes;
        if (!trunk.classes.empty())
            byLoss.emplace(sharedLoss(trunk, network), trunk);
    };
    // Beside the links' own trunks, one of a single link adds nothing.
    for (const NetworkCut& cut : tightestCuts(lookalike, budget))
        if (!pools || cut.links.size() > 1)
            consider(cut.links, cut.demands, cut.nodes);
    if (pools)
        for (const LinkPool& pool : tightestPools(lookalike, mostPooledTrunks, budget))
            if (pool.links.size() > 1)
                consider(pool.links, pool.captives, {});

    std::vector<Trunk> trunks;
    ChainMaker chains(workOfAPool);
    const int withChains = masterSize(network) == MasterSize::Small ? mostPooledChains : mostPooledTrunks;
    for (auto& [loss, trunk] : byLoss) {
        if (std::ssize(trunks) < withChains)
            chains.give(trunk);
        if (std::ssize(trunks) < mostPooledTrunks)
            trunks.push_back(std::move(trunk));
    }
    return trunks;
}

} // namespace trunkline
