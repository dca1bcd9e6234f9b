#pragma once

#include "core/simulation/engine/traffic.h"
#include "core/simulation/policy.h"

#include <string_view>

namespace trunkline {

/// Throws std::out_of_range unless 0 ≤ index < count. `noun` says what is counted.
void checkIndex(int index, int count, std::string_view noun);

/// Throws std::invalid_argument unless the policy was made for a network with these capacities, demands and
/// routes.
void checkRunnable(const RoutedNetwork& network, const Policy& policy);

/// What a user should know where the traffic cannot be simulated just as it is.
std::vector<std::string> trafficNotices(const RoutedNetwork& network, const Traffic& traffic);

} // namespace trunkline
