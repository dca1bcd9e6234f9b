#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

/// Whether Direct earns more than the policy, which must toss no coins. On a small network both rewards are
/// exact. Otherwise both are simulated, with random numbers of their own, until one is clearly ahead or the
/// calls that `effort` allows are spent. False if the budget ends.
bool losesToDirect(const RoutedNetwork& network, const Policy& policy, double effort, const Budget& budget);

} // namespace trunkline
