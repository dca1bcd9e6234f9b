#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

/// Corrects each price by itself, by the likelihood-ratio policy gradient (REINFORCE) with the prices as its
/// baseline. A simulation settles close decisions by a coin, and each price moves by what the coin's outcomes
/// earned beyond its prediction. This needs no approximation, which matters where one circuit is a large part
/// of a link. But its noise is that of the whole network, so under a large load the prices stay as they are.
///
/// It runs about 400,000 × `effort` arrivals on random numbers of its own. If the budget ends, the last whole
/// round's.
LinkPrices followPolicyGradient(const RoutedNetwork& network, LinkPrices prices, double effort,
                                const Budget& budget);

} // namespace trunkline
