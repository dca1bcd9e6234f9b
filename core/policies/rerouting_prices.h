#pragma once

#include "core/policies/policy.h"

namespace trunkline {

/// Prices that allow for rerouting. To a link, a call is worth what it would net by a route through the link,
/// before the link's own price, less what it would net without the link. Taking links as independent gives
/// that worth a distribution, the one-link problem turns it into prices, and the two steps are repeated.
/// If the budget ends, the prices of the last whole round.
LinkPrices reroutingPrices(const RoutedNetwork& network, const Budget& budget);

} // namespace trunkline
