#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

/// Corrects prices for what treating links as independent leaves out, by approximate policy iteration. Each
/// round simulates the policy, measures what its close decisions really cost, and fits the prices to that. A
/// last trial on fresh calls keeps `prices` if they clearly lose less. A small network's prices are then
/// refined one by one. Only the paper's traffic is learnt from: for any other, `prices` are returned.
///
/// It has random numbers of its own and its work is `effort` times a fixed amount, so it is repeatable. If
/// the budget ends, it returns the prices of the last step that was finished.
LinkPrices improvePrices(const RoutedNetwork& network, LinkPrices prices, double effort,
                         const Budget& budget);

/// That last step alone: it imitates the optimum where that is quick to find, and otherwise follows the
/// policy gradient.
LinkPrices refinePrices(const RoutedNetwork& network, LinkPrices prices, double effort, const Budget& budget);

/// The rounds alone, and a fifth of their work, for prices that were learnt on a similar network.
LinkPrices adjustPrices(const RoutedNetwork& network, LinkPrices prices, double effort, const Budget& budget);

} // namespace trunkline
