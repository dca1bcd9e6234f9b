#pragma once

#include "core/pools/pool.h"

namespace trunkline {

/// The cuts of the greatest tightness, as many as a relaxation can afford.
std::vector<Pool> tightestCuts(const RoutedNetwork& network, const Budget& budget);

} // namespace trunkline
