#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

Policy directPolicy(const RoutedNetwork& network);

/// These take the first choice whenever it has room, and an alternative only if each of its links would
/// still have its reserve free.
Policy darPolicy(const RoutedNetwork& network, const std::vector<int>& reserves);
Policy stickyPolicy(const RoutedNetwork& network, const std::vector<int>& reserves);
Policy lbaPolicy(const RoutedNetwork& network, const std::vector<int>& reserves);

} // namespace trunkline
