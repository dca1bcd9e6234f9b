#pragma once

#include "core/pools/pool.h"

namespace trunkline {

/// The cuts of the greatest *tightness*, √a E(a, C): the erlangs that the captives would lose by Erlang's
/// formula, over the standard deviation of their calls. By the loss alone, variants of one large cut would
/// crowd out the small ones.
std::vector<Pool> tightestCuts(const RoutedNetwork& network, const Budget& budget);

} // namespace trunkline
