#pragma once

#include "core/prices/price_rows.h"

namespace trunkline {

/// A link's price where so many circuits are free, which need not be a whole number. Beyond the ends of the
/// row, which must not be empty, it stays level.
double priceAtFree(std::span<const double> price, double free);

/// The weighted sum of two tables.
LinkPrices blend(double weight, LinkPrices prices, double otherWeight, const LinkPrices& other);

/// Prices that rise to the link's best reward over its last few √C circuits. They need no forecast: a link
/// fills until its price turns the calls of least reward away. For the paper's traffic.
LinkPrices rampPrices(const RoutedNetwork& network);

/// Learning can multiply a price but cannot raise it from nothing, so this much of the ramp helps it to
/// start.
constexpr double shareOfRamp = 0.05;

/// Flatter prices: each link's to a power below 1, with the greatest one kept, plus that share of the ramp.
LinkPrices softenedPrices(const RoutedNetwork& network, LinkPrices prices);

} // namespace trunkline
