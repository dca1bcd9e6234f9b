#pragma once

#include "core/policies/learning/learnt_prices.h"
#include "core/simulation/policy.h"

namespace trunkline {

/// Prices to learn from, for the paper's traffic. Those of reroutingPrices take links as independent, which
/// fails in three ways, so on trial they meet tables for each:
///  - Links fill together, so a circuit matters long before its own link is full: softenedPrices.
///  - A dense mesh can tip into congestion, which prices for its calm state do nothing to end: higher prices.
///  - Routing keeps links of thousands of circuits in step, and a small error in a price then turns whole
///    demands away: rampPrices.
LinkPrices startingPrices(const RoutedNetwork& network, double effort, const Budget& budget);

/// The cheapest route, by prices that are learnt for each kind of call. Where they lose to Direct on trial,
/// it routes as Direct does.
Policy pricePolicy(const RoutedNetwork& network, const LearningOptions& options, const Budget& budget);

/// Whether that takes long enough to call for a warm start, which loses a little more than a cold one.
bool isSlowToPrice(const RoutedNetwork& network);

} // namespace trunkline
