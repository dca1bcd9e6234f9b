#include "core/studies/planning/plan/lasting_congestion.h"

#include "core/simulation/observation.h"
#include "core/studies/planning/trial.h"

#include <algorithm>

namespace trunkline {
namespace {

struct Probe {
    int starts = 0;
    int holdingTimes = 0;
};

/// A network that is far from congestion clears at once, and is spared the second.
constexpr Probe quickProbe{2, 4};
constexpr Probe fullProbe{32, 40};

constexpr double mostRunsOfWork = 4;

} // namespace

std::optional<double> findLastingCongestion(const RoutedNetwork& network, const Policy& policy, double calm,
                                            const SimulationOptions& options, const Budget& budget) {
    const auto blockingAfter = [&](const Probe& probe) -> std::optional<double> {
        const double affordable = mostRunsOfWork * static_cast<double>(options.arrivals.value()) /
                                  (probe.holdingTimes * arrivalsInLongestCall(network));
        for (int start = 1; start <= std::min<double>(probe.starts, affordable); ++start) {
            const std::vector<TracePoint> trace =
                traceBlocking(network, policy,
                              {Start::Full, static_cast<double>(probe.holdingTimes), probe.holdingTimes,
                               options.seed + start},
                              budget);
            if (std::ssize(trace) == probe.holdingTimes &&
                std::ranges::all_of(trace, [&](const TracePoint& point) { return point.blocking > calm; }))
                return trace.back().blocking;
        }
        return std::nullopt;
    };
    return blockingAfter(quickProbe) ? blockingAfter(fullProbe) : std::nullopt;
}

} // namespace trunkline
