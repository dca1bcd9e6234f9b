#pragma once

#include "core/routes/routed_network.h"

#include <span>

namespace trunkline::testing {

/// The least t for which some policy, which may toss coins, gives every demand a blocking of at most t times
/// its target on these capacities. Demands whose target is 1 are left out. It is the linear program over all
/// states of the network, so it suits a few circuits only.
double leastTargetFactor(const RoutedNetwork& network, std::span<const int> capacities,
                         std::span<const double> targets);

} // namespace trunkline::testing
