#pragma once

#include "core/prices/price_rows.h"

namespace trunkline {

/// A link's price where so many circuits are free, which need not be a whole number. Beyond the ends of the
/// row, which must not be empty, it stays level.
double priceAtFree(std::span<const double> price, double free);

/// The weighted sum of two tables.
LinkPrices blend(double weight, LinkPrices prices, double otherWeight, const LinkPrices& other);

/// Each row's prices to a power below 1, with the greatest one kept.
LinkPrices flattened(LinkPrices prices, double power);

/// Prices that rise to the link's best reward over its last few √C circuits. They need no forecast: a link
/// fills until its price turns the least valuable calls away. For the paper's traffic.
LinkPrices rampPrices(const RoutedNetwork& network);

} // namespace trunkline
