#pragma once

#include "core/simulation/simulator.h"
#include "core/simulation/timed/habits.h"

#include <functional>

namespace trunkline {

/// What a policy achieves when callers have other Habits. A call is lost once its caller gives up.
struct TimedResult {
    Estimate loss;                         ///< The share of the offered reward that is lost.
    Estimate blocking;                     ///< The share of calls that are lost.
    double attempts = 1;                   ///< For each call.
    double rerouted = 0;                   ///< The share of carried calls that miss their first choice.
    std::vector<Estimate> serviceBlocking; ///< As in RoutedNetwork::services.

    std::int64_t arrivals = 0; ///< Measured calls, however often each was attempted.
    std::vector<std::string> notices;

    /// The share of attempts that fail, which is what a switch would count as its blocking.
    double refused() const { return 1 - (1 - blocking.mean) / attempts; }
};

TimedResult asTimedResult(const RoutedNetwork& network, const SimulationResult& run, double attempts = 1);

/// A Simulation with a calendar. Unset if the budget ends first, or the network is not `complete`.
/// Throws InputError for habits beyond their limits, or more callers than a calendar can follow, and
/// otherwise as Simulation does.
std::optional<TimedResult> simulateTimed(const RoutedNetwork& network, const Policy& policy,
                                         const Habits& habits, const SimulationOptions& options = {},
                                         const Budget& budget = {},
                                         const std::function<void(double)>& onProgress = {});

/// Throws at once the InputError that simulateTimed would.
void checkTimedRun(const RoutedNetwork& network, const Habits& habits);

} // namespace trunkline
