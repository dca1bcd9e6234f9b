#include "core/link/hayward.h"

#include "core/link/erlang.h"
#include "core/routes/in_circuits.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

double peakednessOf(const RoutedNetwork& network) {
    OfferedCircuits offered;
    for (const RoutedDemand& demand : network.demands)
        if (demand.carriesLoad())
            offered.add(demand.load, demand.size);
    return offered.peakedness();
}

double peakednessOf(const RoutedNetwork& network, int link) {
    OfferedCircuits offered;
    for (const int route : network.links[link].routes)
        offered.add(network.demandOf(route).load, network.demandOf(route).size);
    return offered.peakedness();
}

double haywardBlocking(double mean, double peakedness, int capacity) {
    const double units = capacity / peakedness;
    const int whole = static_cast<int>(units);
    const double below = erlangB(mean / peakedness, whole);
    if (units == whole || below == 0)
        return below;
    return below * std::pow(erlangB(mean / peakedness, whole + 1) / below, units - whole);
}

double haywardCircuits(double mean, double peakedness, double blocking) {
    return peakedness * erlangCircuits(mean / peakedness, blocking);
}

double haywardGain(std::span<const CallClass> classes, double peakedness, int capacity) {
    const double units = capacity / peakedness;
    const int whole = static_cast<int>(units);
    const double below = solveLink(classes, whole).gain;
    return units == whole ? below : std::lerp(below, solveLink(classes, whole + 1).gain, units - whole);
}

RoutedNetwork inUnitsOf(const RoutedNetwork& network, double unit) {
    RoutedNetwork equivalent = inCircuits(network);
    for (RoutedDemand& demand : equivalent.demands) {
        demand.load /= unit;
        demand.reward *= unit;
    }
    for (RoutedLink& link : equivalent.links)
        if (link.capacity > 0)
            link.capacity = std::max(1, static_cast<int>(std::lround(link.capacity / unit)));
    return equivalent;
}

RoutedNetwork inTypicalCalls(const RoutedNetwork& network) {
    return inUnitsOf(network, peakednessOf(network));
}

} // namespace trunkline
