#pragma once

#include "core/model/targets.h"
#include "core/simulation/simulator.h"
#include "core/support/progress.h"

#include <optional>

namespace trunkline {

/// Searches add this to the seed, to keep apart from the run with which the user will check their result.
constexpr std::uint64_t searchSeedOffset = 1000;

/// The progress of a search whose number of rounds is not known beforehand: a half after four of them.
inline double shareAfterRounds(double rounds) {
    return rounds / (rounds + 4);
}

/// Makes the policy for the network and simulates it. Unset if the budget ends first, or if the network is
/// not `complete`.
std::optional<SimulationResult> tryPolicy(const RoutedNetwork& network, const std::string& policy,
                                          const Settings& settings, const SimulationOptions& options,
                                          const Budget& budget, const StudyProgress& progress = {});

/// The same for a policy that is made already.
std::optional<SimulationResult> runPolicy(const RoutedNetwork& network, const Policy& policy,
                                          const SimulationOptions& options, const Budget& budget,
                                          const StudyProgress& progress = {});

/// The calls that arrive during the longest mean holding time.
double arrivalsInLongestCall(const RoutedNetwork& network);

/// How many calls it takes to tell whether each demand's blocking is within the target.
/// Throws InputError where the target is too small to be confirmed by simulation.
std::int64_t arrivalsToConfirm(const RoutedNetwork& network, const Settings& settings, double target);

/// The same with a target for each demand. One of 1 is none.
std::int64_t arrivalsToConfirm(const RoutedNetwork& network, const Settings& settings,
                               const std::vector<double>& targets);

/// Each demand's blocking at the top of the interval that a run of `fullArrivals` calls would give.
std::vector<double> blockingCeilings(const SimulationResult& result, std::int64_t fullArrivals);

/// Throws InputError, naming the demand, where one could meet no target whatever the capacities or the load.
void requireServable(const Network& network, const RoutedNetwork& routed);

} // namespace trunkline
