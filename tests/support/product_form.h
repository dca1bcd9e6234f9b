#pragma once

#include "core/routes/routed_network.h"

#include <vector>

namespace trunkline::testing {

/// Each demand's blocking under `direct`, for any sizes and holding times. The chance of a state is in
/// proportion to Π aⁿ/n! over the demands, and this sums over every state that fits, so it suits small
/// networks.
std::vector<double> productFormBlocking(const RoutedNetwork& network);

} // namespace trunkline::testing
