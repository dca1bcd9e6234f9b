#pragma once

#include "core/simulation/engine/network_state.h"
#include "core/simulation/engine/replication.h"
#include "core/simulation/policy.h"

#include <cstdint>
#include <functional>
#include <vector>

namespace trunkline {

/// Hears a call, the state that it found, and the route that it takes or noRoute.
using ArrivalObserver = std::function<void(int demand, const NetworkState& state, int route)>;

/// Warms a run up, then shows `arrivals` calls to the observer, on the caller's thread. Returns how many it
/// showed: fewer if the budget ends, and none where no calls are offered or the network is not `complete`.
/// Throws as Simulation does.
std::int64_t observeArrivals(const RoutedNetwork& network, const Policy& policy, std::int64_t arrivals,
                             std::uint64_t seed, const ArrivalObserver& observer, const Budget& budget = {});

struct TraceOptions {
    Start start = Start::Empty;
    double duration = 50; ///< In mean holding times; the longest, where they differ.
    int points = 100;
    std::uint64_t seed = 1;
};

struct TracePoint {
    double time = 0;     ///< The end of the interval, in mean holding times.
    double blocking = 0; ///< The share of the interval's calls that were lost.
    double rerouted = 0; ///< The share of its carried calls that missed their first choice.
};

/// Blocking over time in one run, without warm-up. If the budget ends, the points so far.
std::vector<TracePoint> traceBlocking(const RoutedNetwork& network, const Policy& policy,
                                      const TraceOptions& options = {}, const Budget& budget = {});

} // namespace trunkline
