#pragma once

#include "core/link/separable.h"
#include "core/simulation/engine/price_lookup.h"
#include "core/simulation/policy.h"

namespace trunkline {

/// Takes the cheapest route, the earliest among equals, if it costs less than the call's reward.
Policy cheapestRoutePolicy(const RoutedNetwork& network, LinkPrices prices);

} // namespace trunkline
