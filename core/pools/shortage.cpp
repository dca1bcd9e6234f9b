#include "core/pools/shortage.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// A pool with this many standard deviations to spare needs no closer look.
constexpr double ampleSpare = 4;

/// A demand that sends less than this share of its load through a pool is left out.
constexpr double negligibleShare = 1e-4;

/// Walks down from the full state, each class being refused in the fullest states, and tells whether the
/// departures come to balance all that is admitted. The calls are in rising order of `refused`.
bool suffices(std::span<const ServedCalls> calls, double circuits, double carried) {
    constexpr double spent = 1e-4;        // A state this much rarer than those above it ends the walk.
    double above = calls.front().refused; // The probability of the states walked.
    double departures = circuits * above;
    double admittedLoad = 0; // Of the classes admitted in the present state.
    double refusedLoad = 0;
    std::size_t next = 0;
    for (int idle = 1; departures < carried; ++idle) {
        while (next < calls.size() && admittedLoad * calls[next].refused <= departures + refusedLoad) {
            admittedLoad += calls[next].load;
            refusedLoad += calls[next].load * calls[next].refused;
            ++next;
        }
        const double state = (departures + refusedLoad) / admittedLoad - above;
        if (idle >= circuits || state < spent * above)
            return false;
        above += state;
        departures += (circuits - idle) * state;
    }
    return true;
}

} // namespace

double estimateCircuits(std::span<ServedCalls> calls) {
    double carried = 0;
    for (const ServedCalls& each : calls)
        carried += each.load * (1 - each.refused);
    if (!(carried > 0))
        return 0;
    std::ranges::sort(calls, {}, &ServedCalls::refused);
    constexpr double mostSpare = 5; // In standard deviations: enough for a blocking of one in a million.
    constexpr int halvings = 9;     // To a hundredth of a standard deviation.
    double spare = mostSpare * (std::sqrt(carried) + 1);
    double tooFew = carried;
    for (int halving = 0; halving < halvings; ++halving) {
        spare /= 2;
        if (!suffices(calls, tooFew + spare, carried))
            tooFew += spare;
    }
    return tooFew + spare / 2;
}

PoolScore shortageScore(const RoutedNetwork& network, std::span<const double> capacities,
                        std::span<const double> allowedBlocking) {
    return [=, &network](std::span<const int> links, std::span<const PoolFlow> flows) {
        std::vector<ServedCalls> calls;
        calls.reserve(flows.size());
        double carried = 0;
        for (const auto& [demand, flow] : flows) {
            if (const double load = network.demands[demand].circuitLoad();
                load > 0 && flow > negligibleShare * load) {
                calls.push_back({load, std::max(1 - flow / load, allowedBlocking[demand])});
                carried += flow;
            }
        }
        double circuits = 0;
        for (const int link : links)
            circuits += capacities[link];
        const auto shortage = [&](double needed) { return (needed - circuits) / std::sqrt(needed + 1); };
        return calls.empty() || shortage(carried) < -ampleSpare ? -ampleSpare
                                                                : shortage(estimateCircuits(calls));
    };
}

} // namespace trunkline
