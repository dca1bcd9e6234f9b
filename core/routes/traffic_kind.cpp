#include "core/routes/traffic_kind.h"

#include "core/support/error.h"

namespace trunkline {

TrafficKind trafficKind(const Network& network) {
    TrafficKind kind;
    for (const Demand& demand : network.demands) {
        kind.callSizes |= demand.size != 1;
        kind.holdingTimes |=
            serviceRateOf(network, demand) != serviceRateOf(network, network.demands.front());
    }
    return kind;
}

TrafficKind trafficKind(const RoutedNetwork& network) {
    TrafficKind kind;
    for (const RoutedDemand& demand : network.demands) {
        kind.callSizes |= demand.size != 1;
        kind.holdingTimes |= demand.holdingTime != network.demands.front().holdingTime;
    }
    return kind;
}

bool isMixed(const RoutedNetwork& network) {
    return !isSuitable(trafficKind(network), {});
}

bool isSuitable(TrafficKind traffic, TrafficKind validFor) {
    return (!traffic.callSizes || validFor.callSizes) && (!traffic.holdingTimes || validFor.holdingTimes);
}

void requireSuitable(const RoutedNetwork& network, std::string_view method, TrafficKind validFor) {
    const TrafficKind kind = trafficKind(network);
    const std::string name = '"' + std::string(method) + '"';
    if (kind.callSizes && !validFor.callSizes)
        throw InputError(name + " is not valid where a call holds several circuits of a link");
    if (kind.holdingTimes && !validFor.holdingTimes)
        throw InputError(name + " is not valid where calls have different mean holding times");
}

} // namespace trunkline
