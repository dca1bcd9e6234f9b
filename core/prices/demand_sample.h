#pragma once

#include "core/routes/routed_network.h"

#include <vector>

namespace trunkline {

/// The demands that carry load. If their routes have more than `mostHops` links in all, a repeatable sample
/// of about that size, in which demands of large load or reward are likelier, and loads are raised to stand
/// for the rest. Each link keeps a first choice of each size that it had.
std::vector<RoutedDemand> sampleDemands(const RoutedNetwork& network, double mostHops);

} // namespace trunkline
