#pragma once

#include "core/simulation/policy.h"

#include <string_view>

namespace trunkline {

/// Throws std::out_of_range unless 0 ≤ index < count. `noun` says what is counted.
void checkIndex(int index, int count, std::string_view noun);

/// Throws std::invalid_argument unless the policy was made for a network with these capacities, demands and
/// routes, and InputError for traffic that the simulator is not built for.
void checkRunnable(const RoutedNetwork& network, const Policy& policy);

} // namespace trunkline
