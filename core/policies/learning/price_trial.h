#pragma once

#include "core/prices/price_rows.h"
#include "core/support/budget.h"

/// Short simulations in which tables of prices meet the same calls. They have random numbers of their own.
namespace trunkline {

/// The table that loses least. The first wins a tie, and where the budget ends or there can be no trial.
/// `effort` scales the length.
LinkPrices bestOnTrial(const RoutedNetwork& network, const PriceRows& rows, std::vector<LinkPrices> tables,
                       double effort, const Budget& budget);

/// Whether `prices` lose more than `rival` on so many fresh calls, by more than chance explains.
bool losesClearlyMore(const RoutedNetwork& network, const LinkPrices& prices, const LinkPrices& rival,
                      std::int64_t arrivals, const Budget& budget);

} // namespace trunkline
