#include "core/studies/planning/capacity/search/fixed_routes.h"

#include "core/link/hayward.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>

namespace trunkline {
namespace {

const Route& bestRoute(const DesignSpace& space, const RoutedNetwork& routed, const RoutedDemand& demand) {
    return space.followsPrices() ? cheapestRoute(routed, demand, space.unitCosts)
                                 : routed.routes[demand.firstRoute];
}

/// The circuits that each link is offered.
std::vector<double> loadsOnBestRoutes(const DesignSpace& space, const RoutedNetwork& routed) {
    std::vector<double> loads(space.linkCount());
    for (const RoutedDemand& demand : routed.demands)
        if (demand.carriesLoad())
            for (const int link : bestRoute(space, routed, demand).links)
                loads[link] += demand.circuitLoad();
    return loads;
}

} // namespace

std::vector<int> capacitiesOnFixedRoutes(const DesignSpace& space) {
    std::vector<double> peaks(space.linkCount());
    double strictest = 1;
    for (const SizingScenario& scenario : space.scenarios) {
        std::ranges::transform(peaks, loadsOnBestRoutes(space, scenario.routed), peaks.begin(),
                               std::ranges::max);
        for (std::size_t demand = 0; demand < scenario.targets.size(); ++demand)
            if (scenario.routed.demands[demand].carriesLoad())
                strictest = std::min(strictest, scenario.targets[demand]);
    }
    std::vector<int> capacities(space.linkCount());
    for (int link = 0; link < space.linkCount(); ++link) {
        // Half of the target on each link is about right for a route of two.
        const double load = std::min<double>(peaks[link], limits::circuits);
        const double circuits = haywardCircuits(load, space.peakedness[link], strictest / 2);
        capacities[link] =
            space.capacityFor(link, load > 0 ? std::max<double>(circuits, space.widestCalls[link]) : 0);
    }
    return capacities;
}

void requireWithinLimits(const DesignSpace& space) {
    const Network& network = space.problem.network;
    for (const SizingScenario& scenario : space.scenarios) {
        const RoutedNetwork& routed = scenario.routed;
        const std::vector<double> loads = loadsOnBestRoutes(space, routed);
        for (int demand = 0; demand < std::ssize(routed.demands); ++demand) {
            if (!routed.demands[demand].carriesLoad())
                continue;
            for (const int link : bestRoute(space, routed, routed.demands[demand]).links)
                if (loads[link] * (1 - scenario.targets[demand]) > limits::circuits)
                    throw NoDesignFound("no design was found for " + demandName(network, demand) +
                                        scenarioText(network, scenario.period, scenario.outage) + ": " +
                                        linkName(network, link) + " would need more than " +
                                        countText(limits::circuits, "circuit"));
        }
    }
}

} // namespace trunkline
