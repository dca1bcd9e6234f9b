#pragma once

#include "core/routes/routed_network.h"

namespace trunkline::testing {

/// A network of tests/cases/faults by name.
RoutedNetwork faultCase(const std::string& name);

/// A seeded network of three nodes, small enough to solve exactly. Its calls differ in size, some earn
/// nothing, some are rare and valuable, and some last `holdingRatio` times as long as others.
RoutedNetwork hardNetwork(unsigned seed, double holdingRatio = 1000);

} // namespace trunkline::testing
