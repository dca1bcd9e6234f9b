#include "core/bounds/mixed/multipliers.h"

#include <algorithm>

namespace trunkline {
namespace {

/// No set of classes keeps more circuits busy than its offered calls would. So the gain is greatest if the
/// classes with the highest multiplier for a circuit get all that they can, then the next, and so on.
double fluidGain(const MixedPool& pool, std::span<const double> multipliers, const RoutedNetwork& network) {
    std::vector<std::pair<double, int>> ranked;
    for (int index = 0; index < std::ssize(multipliers); ++index)
        if (multipliers[index] > 0)
            ranked.emplace_back(multipliers[index] / pool.kinds[pool.classes[index].kind].size, index);
    std::ranges::sort(ranked, std::greater());

    // Multipliers this close are one, but for a solver's rounding. The higher stands for both.
    constexpr double alike = 1e-9;
    std::vector<SizedLoad> loads = pool.byKind(std::vector<double>(multipliers.size()));
    double gain = 0;
    double level = ranked.empty() ? 0 : ranked.front().first;
    for (std::size_t place = 0; place < ranked.size(); ++place) {
        const MixedPool::Class& each = pool.classes[ranked[place].second];
        loads[each.kind].load += network.demands[each.demand].load;
        const double next = place + 1 < ranked.size() ? ranked[place + 1].first : 0;
        if (next < level * (1 - alike)) {
            gain += (level - next) * fluidCarried(loads, pool.capacity);
            level = next;
        }
    }
    return gain;
}

} // namespace

PoolMultipliers::PoolMultipliers(const MixedPool& pool)
    : fluid(pool.classes.size()), admitted(pool.classes.size()), inProgress(pool.kinds.size()) {}

bool PoolMultipliers::needsChain() const {
    const auto isPositive = [](double multiplier) { return multiplier > 0; };
    return std::ranges::any_of(admitted, isPositive) || std::ranges::any_of(inProgress, isPositive);
}

std::optional<KindSolution> PoolMultipliers::evaluate(const MixedPool& pool, const RoutedNetwork& network,
                                                      const Budget& budget) {
    gain = fluidGain(pool, fluid, network);
    if (!needsChain())
        return std::nullopt;
    std::vector<KindClass> classes;
    classes.reserve(pool.classes.size());
    for (const MixedPool::Class& each : pool.classes)
        classes.push_back({each.kind, network.demands[each.demand].load, admitted[classes.size()]});
    KindSolution rule = pool.chain->bestRule(classes, relativeValues, inProgress, budget);
    gain += rule.ceiling;
    relativeValues = rule.values;
    return rule;
}

std::vector<std::optional<KindSolution>> evaluateAll(std::span<PoolMultipliers> multipliers,
                                                     std::span<const MixedPool> pools,
                                                     const RoutedNetwork& network, const Budget& budget) {
    std::vector<std::optional<KindSolution>> rules(pools.size());
    parallelFor(static_cast<int>(pools.size()), budget,
                [&](int pool) { rules[pool] = multipliers[pool].evaluate(pools[pool], network, budget); });
    return rules;
}

CostLimit costLimit(std::span<const PoolMultipliers> multipliers, std::span<const MixedPool> pools,
                    const RoutedNetwork& network) {
    CostLimit limit;
    std::vector<double> ofRoute(network.routes.size());
    for (std::size_t pool = 0; pool < pools.size(); ++pool) {
        limit.gain += multipliers[pool].gain;
        for (int index = 0; index < std::ssize(pools[pool].classes); ++index)
            for (const int route : pools[pool].classes[index].routes)
                ofRoute[route] += multipliers[pool].ofClass(pools[pool], index);
    }
    for (const RoutedDemand& demand : network.demands) {
        const std::span routes = std::span(ofRoute).subspan(demand.firstRoute, demand.routeCount);
        limit.cost.push_back(routes.empty() ? 0 : std::ranges::min(routes));
    }
    return limit;
}

} // namespace trunkline
