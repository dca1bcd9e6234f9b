#include "core/link/peaked_link.h"

namespace trunkline {

PeakedLink::PeakedLink(const RoutedNetwork& network, const RoutedLink& link) : displaced(link.capacity) {
    for (const int route : link.routes) {
        const RoutedDemand& demand = network.demandOf(route);
        if (!network.isFirstChoice(route))
            continue;
        offered.add(demand.load, demand.size);
        reward += demand.load * demand.reward / static_cast<double>(network.routes[route].links.size());
    }
    const auto [mean, variance] = offered;
    if (mean == 0)
        return;
    reward /= mean;

    // displaced(n) = E(C)/E(n), as a product of the ratios E(n+1)/E(n), which do not underflow where E does.
    full = 1;
    for (int busy = 0; busy < link.capacity; ++busy) {
        displaced[busy] = variance / (variance - mean + busy + 1 + variance * full);
        full *= displaced[busy];
    }
    for (int busy = link.capacity - 2; busy >= 0; --busy)
        displaced[busy] *= displaced[busy + 1];
}

} // namespace trunkline
