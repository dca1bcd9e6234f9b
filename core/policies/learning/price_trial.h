#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

/// Treating links as independent fails in two ways. Links of thousands of circuits are kept in step by
/// routing, and a small error in a price turns whole demands away. A dense mesh can tip into congestion as a
/// whole, which prices made for its calm state do nothing to end. So this tries `prices` in a short
/// simulation against more cautious tables, and returns one of those if it clearly earns more.
///
/// It has random numbers of its own. If the budget ends, it returns `prices`.
LinkPrices bestOnTrial(const RoutedNetwork& network, LinkPrices prices, const Budget& budget);

} // namespace trunkline
