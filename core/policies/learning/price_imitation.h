#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

/// Fits the prices to the optimal policy of a network that `isQuickToSolve`, by imitation learning with
/// costs.
///
/// The optimal values give the regret of every decision, and any policy falls short of the optimum by exactly
/// the mean regret in the states that it visits. So each round samples those states, and moves one price at a
/// time to where the regret is least. Where that ends far from the optimum, it starts again from
/// prices of 0. Returns the table whose exact reward is greatest, which may be `prices`.
LinkPrices imitateOptimum(const RoutedNetwork& network, LinkPrices prices, const Budget& budget);

} // namespace trunkline
