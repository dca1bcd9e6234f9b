#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

/// Corrects prices for what treating links as independent leaves out, by a policy gradient. A simulation
/// settles close decisions by a coin, and each price moves by what the coin's outcomes earned beyond its
/// prediction.
///
/// It has random numbers of its own and runs about 400,000 × `effort` arrivals, so it is repeatable. Where
/// those cover too little time to learn from, the prices stay as they are. If the budget ends, the last whole
/// round's.
LinkPrices improvePrices(const RoutedNetwork& network, LinkPrices prices, double effort,
                         const Budget& budget);

} // namespace trunkline
