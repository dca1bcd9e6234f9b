#pragma once

#include "core/policies/learning/learnt_prices.h"
#include "core/simulation/policy.h"

namespace trunkline {

/// Prices to learn from, for the paper's traffic: those of reroutingPrices, or a table that beats them on
/// trial.
LinkPrices startingPrices(const RoutedNetwork& network, double effort, const Budget& budget);

/// The cheapest route, by prices that are learnt for each kind of call. Where they lose to Direct on trial,
/// it routes as Direct does.
Policy pricePolicy(const RoutedNetwork& network, const LearningOptions& options, const Budget& budget);

/// Whether that takes long enough to be worth a warm start, which loses a little more than a cold one.
bool isSlowToPrice(const RoutedNetwork& network);

} // namespace trunkline
