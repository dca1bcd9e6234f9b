#include "core/routes/in_circuits.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

RoutedNetwork inCircuits(RoutedNetwork network) {
    for (RoutedDemand& demand : network.demands) {
        demand.load *= demand.size;
        demand.reward /= demand.size;
        demand.size = 1;
        demand.holdingTime = 1;
    }
    return network;
}

RoutedNetwork inTypicalCalls(const RoutedNetwork& network) {
    double mean = 0;
    double variance = 0;
    for (const RoutedDemand& demand : network.demands) {
        mean += demand.circuitLoad();
        variance += demand.circuitLoad() * demand.size;
    }
    const double size = mean > 0 ? variance / mean : 1;
    RoutedNetwork typical = inCircuits(network);
    for (RoutedDemand& demand : typical.demands) {
        demand.load /= size;
        demand.reward *= size;
    }
    for (RoutedLink& link : typical.links)
        if (link.capacity > 0)
            link.capacity = std::max(1, static_cast<int>(std::lround(link.capacity / size)));
    return typical;
}

} // namespace trunkline
