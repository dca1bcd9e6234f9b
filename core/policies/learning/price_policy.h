#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

/// Prices to learn from: those of reroutingPrices, or a table that beats them on trial.
LinkPrices startingPrices(const RoutedNetwork& network, const Budget& budget);

/// The cheapest route, by prices that are learnt with this `effort`.
Policy pricePolicy(const RoutedNetwork& network, double effort, const Budget& budget);

} // namespace trunkline
