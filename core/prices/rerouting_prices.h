#pragma once

#include "core/prices/price_rows.h"
#include "core/routes/routed_network.h"

namespace trunkline {

/// Limits the rounds by the size of the network and not by the clock, so that the prices are repeatable.
struct PricingEffort {
    double work = 1.5e6; ///< Each round spends one unit, about a microsecond, for each link of each route.
    int leastRounds = 35;
    int mostRounds = 400;

    /// Above 0, the worths are sampled with this effort, by an OfferSampler, for `leastRounds` rounds.
    double sampling = 0;
};

/// Prices that allow for rerouting. To a link, a call is worth what it would net by a route through the link,
/// before the link's own price, less what it would net without the link. Taking links as independent gives
/// that worth a distribution, the one-link problem turns it into prices, and the two steps are repeated.
/// On the way the prices can be far too low, so if the budget ends the separable ones are returned.
LinkPrices reroutingPrices(const RoutedNetwork& network, const PriceRows& rows, const PricingEffort& effort,
                           const Budget& budget);

/// The same with a row for each link, as if every call held one circuit and lasted as long as the next.
LinkPrices reroutingPrices(const RoutedNetwork& network, const PricingEffort& effort = {},
                           const Budget& budget = {});

} // namespace trunkline
