#pragma once

#include "core/link/separable.h"
#include "core/simulation/engine/price_lookup.h"
#include "core/simulation/policy.h"

namespace trunkline {

/// Takes the cheapest route, the earliest among equals, if it costs less than the call's reward. The
/// prices are laid out by the network's PriceRows, which for the paper's traffic are its links. Throws
/// std::invalid_argument unless they fill those.
Policy cheapestRoutePolicy(const RoutedNetwork& network, LinkPrices prices);

/// The same for given `rows`, and with `weights` in place of the demands' rewards unless there are none.
Policy cheapestRoutePolicy(const RoutedNetwork& network, const PriceRows& rows, LinkPrices prices,
                           std::vector<double> weights);

} // namespace trunkline
