#include "core/prices/peaked_link.h"

namespace trunkline {

PeakedLink::PeakedLink(const RoutedNetwork& network, const RoutedLink& link) : displaced(link.capacity) {
    double variance = 0;
    for (const int route : link.routes) {
        const RoutedDemand& demand = network.demandOf(route);
        if (!network.isFirstChoice(route))
            continue;
        circuitLoad += demand.circuitLoad();
        variance += demand.circuitLoad() * demand.size;
        worth += demand.load * demand.reward / static_cast<double>(network.routes[route].links.size());
    }
    if (circuitLoad == 0)
        return;
    worth /= circuitLoad;

    // displaced(n) = E(C)/E(n), as a product of the ratios E(n+1)/E(n), which do not underflow where E does.
    full = 1;
    for (int busy = 0; busy < link.capacity; ++busy) {
        displaced[busy] = variance / (variance - circuitLoad + busy + 1 + variance * full);
        full *= displaced[busy];
    }
    for (int busy = link.capacity - 2; busy >= 0; --busy)
        displaced[busy] *= displaced[busy + 1];
}

} // namespace trunkline
