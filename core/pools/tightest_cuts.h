#pragma once

#include "core/pools/pool.h"

namespace trunkline {

/// The cuts whose captives would lose the most calls by Erlang's formula.
std::vector<Pool> tightestCuts(const RoutedNetwork& network, const Budget& budget);

} // namespace trunkline
