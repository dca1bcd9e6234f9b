#pragma once

#include "core/link/separable.h"
#include "core/simulation/engine/price_lookup.h"
#include "core/simulation/policy.h"

namespace trunkline {

/// Takes the cheapest route, the earliest among equals, if it costs less than the call's reward.
Policy cheapestRoutePolicy(const RoutedNetwork& network, LinkPrices prices);

/// The same with a `worth` for each demand in place of its reward.
Policy cheapestRoutePolicy(const RoutedNetwork& network, LinkPrices prices, std::vector<double> worth);

/// Throws std::invalid_argument unless there is a price for each circuit of each link.
void checkPrices(const RoutedNetwork& network, const LinkPrices& prices);

} // namespace trunkline
