#include "core/bounds/mixed/charges.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

/// Sums of many terms are raised by this share, which covers their rounding.
constexpr double roundingOfSums = 1e-13;

/// No set of classes keeps more circuits busy than its offered calls would. So the most is collected if the
/// classes that pay most for a circuit get all that they can, then the next, and so on.
double fluidTakings(const MixedPool& pool, std::span<const double> charges, const RoutedNetwork& network) {
    std::vector<std::pair<double, int>> ranked;
    for (int index = 0; index < std::ssize(charges); ++index)
        if (charges[index] > 0)
            ranked.emplace_back(charges[index] / pool.kinds[pool.classes[index].kind].size, index);
    std::ranges::sort(ranked, std::greater());

    // Charges this close are one, but for a solver's rounding. The higher stands for both.
    constexpr double alike = 1e-9;
    std::vector<SizedLoad> loads = pool.byKind(std::vector<double>(charges.size()));
    double takings = 0;
    double level = ranked.empty() ? 0 : ranked.front().first;
    for (std::size_t place = 0; place < ranked.size(); ++place) {
        const MixedPool::Class& each = pool.classes[ranked[place].second];
        loads[each.kind].load += network.demands[each.demand].load;
        const double next = place + 1 < ranked.size() ? ranked[place + 1].first : 0;
        if (next < level * (1 - alike)) {
            takings += (level - next) * fluidCarried(loads, pool.capacity);
            level = next;
        }
    }
    return takings;
}

} // namespace

Charges::Charges(const MixedPool& pool)
    : fluid(pool.classes.size()), value(pool.classes.size()), rent(pool.kinds.size()) {}

void Charges::moveTowards(const Charges& other, double share) {
    for (const auto part : {&Charges::fluid, &Charges::value, &Charges::rent})
        std::ranges::transform(this->*part, other.*part, (this->*part).begin(),
                               [share](double from, double to) { return std::lerp(from, to, share); });
}

Takings takingsOf(const MixedPool& pool, const Charges& charges, const RoutedNetwork& network,
                  std::span<const double> startingValues, const Budget& budget) {
    Takings takings{.ceiling = fluidTakings(pool, charges.fluid, network)};
    const auto isPositive = [](double charge) { return charge > 0; };
    if (std::ranges::none_of(charges.value, isPositive) && std::ranges::none_of(charges.rent, isPositive))
        return takings;
    std::vector<KindClass> classes;
    classes.reserve(pool.classes.size());
    for (const MixedPool::Class& each : pool.classes)
        classes.push_back({each.kind, network.demands[each.demand].load, charges.value[classes.size()]});
    takings.rule = pool.chain->bestRule(classes, startingValues, charges.rent, budget);
    takings.ceiling += takings.rule->ceiling;
    return takings;
}

std::vector<double> leastCharges(const RoutedNetwork& network, std::span<const MixedPool> pools,
                                 std::span<const Charges> charges) {
    std::vector<double> ofRoute(network.routes.size());
    for (std::size_t pool = 0; pool < pools.size(); ++pool)
        for (int index = 0; index < std::ssize(pools[pool].classes); ++index)
            for (const int route : pools[pool].classes[index].routes)
                ofRoute[route] += charges[pool].of(pools[pool], index);
    std::vector<double> least;
    least.reserve(network.demands.size());
    for (const RoutedDemand& demand : network.demands) {
        const std::span routes = std::span(ofRoute).subspan(demand.firstRoute, demand.routeCount);
        least.push_back(routes.empty() ? 0 : std::ranges::min(routes));
    }
    return least;
}

double rewardCeiling(const RoutedNetwork& network, std::span<const double> leastCharge, double takings) {
    double reward = takings;
    for (std::size_t index = 0; index < leastCharge.size(); ++index)
        if (const RoutedDemand& demand = network.demands[index]; demand.routeCount > 0)
            reward += demand.load * std::max(0.0, demand.reward - leastCharge[index]);
    return reward * (1 + roundingOfSums);
}

} // namespace trunkline
