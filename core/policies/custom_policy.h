#pragma once

#include "core/simulation/engine/network_state.h"
#include "core/simulation/policy.h"
#include "core/support/random.h"

#include <functional>

namespace trunkline {

/// Answers a call of `demand` with one of that demand's routes that has room for its size, as
/// NetworkState::hasRoom tells, or with noRoute. Several threads call it at once, and also about calls that
/// are only supposed, so it must change nothing but `random`.
using RouteChooser = std::function<int(int demand, const NetworkState& state, Random& random)>;

/// A policy of your own, to be simulated and charted like those of the catalogue. A run throws
/// std::logic_error if `choose` answers with a route that is full or another demand's.
Policy customPolicy(const RoutedNetwork& network, std::string name, RouteChooser choose);

} // namespace trunkline
