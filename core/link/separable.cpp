#include "core/link/separable.h"

#include "core/link/occupancy_chain.h"

#include <algorithm>

namespace trunkline {

std::vector<LinkSolution> separableSolutions(const RoutedNetwork& network) {
    std::vector<LinkSolution> solutions;
    solutions.reserve(network.links.size());
    for (const RoutedLink& link : network.links) {
        std::vector<CallClass> classes;
        for (const int route : link.routes) {
            const RoutedDemand& demand = network.demandOf(route);
            if (network.isFirstChoice(route))
                classes.push_back(
                    {.load = demand.load, .value = demand.reward / std::ssize(network.routes[route].links)});
        }
        solutions.push_back(OccupancyChain(link.capacity).bestRule(classes));
    }
    return solutions;
}

bool linksAreIndependent(const RoutedNetwork& network) {
    return std::ranges::all_of(network.routes, [&](const Route& route) {
        return route.direct() && network.demands[route.demand].routeCount == 1;
    });
}

} // namespace trunkline
