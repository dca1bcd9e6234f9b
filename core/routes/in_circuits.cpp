#include "core/routes/in_circuits.h"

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

} // namespace trunkline
