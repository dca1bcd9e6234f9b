#pragma once

#include "core/simulation/policy.h"

/// The rules that most real networks run. An alternative has room only above the reserves.
namespace trunkline {

/// Fixed alternate routing: the first route in order that has room.
Policy sequentialPolicy(const RoutedNetwork& network, const std::vector<int>& reserves);

/// The route whose fullest link has the most room; among equals the one of fewest links, then the earliest.
Policy leastLoadedPolicy(const RoutedNetwork& network, const std::vector<int>& reserves);

} // namespace trunkline
