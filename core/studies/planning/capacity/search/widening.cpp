#include "core/studies/planning/capacity/search/widening.h"

#include <algorithm>

namespace trunkline {
namespace {

/// So many deviations, and so many of the widest calls, above its load, a link is never full and its prices
/// are as good as 0.
constexpr double ampleMargin = 10;

double ampleCircuits(const DesignSpace& space, const RoutedNetwork& routed, int link) {
    double load = 0;
    int widest = 1;
    for (const int route : routed.links[link].routes) {
        load += routed.demandOf(route).circuitLoad();
        widest = std::max(widest, routed.demandOf(route).size);
    }
    return load + ampleMargin * (space.deviation(link, load) + widest);
}

} // namespace

void widenFirstChoices(const DesignSpace& space, const SizingScenario& scenario, const ScenarioTrial& trial,
                       double deviations, std::vector<int>& capacities) {
    for (std::size_t index = 0; index < trial.misses.size(); ++index) {
        if (trial.misses[index] <= 1)
            continue;
        const RoutedNetwork& routed =
            trial.routed.demands[index].routeCount > 0 ? trial.routed : scenario.routed;
        const RoutedDemand& demand = routed.demands[index];
        for (const int link : routed.routes[demand.firstRoute].links) {
            const double present = trial.routed.links[link].capacity;
            const double base = std::max(present, demand.circuitLoad());
            const double wanted =
                base + std::max<double>(demand.size, deviations * space.deviation(link, base));
            capacities[link] =
                std::max(capacities[link],
                         space.capacityFor(link, std::min(wanted, ampleCircuits(space, routed, link))));
        }
    }
}

} // namespace trunkline
