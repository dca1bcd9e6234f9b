#pragma once

#include "core/prices/price_rows.h"
#include "core/routes/routed_network.h"

namespace trunkline {

/// The work is counted, and not timed, so that the prices are repeatable.
struct PricingEffort {
    double work = 3e5; ///< A round spends one unit for each link of each route, and one for 20 circuits.
    int leastRounds = 40;
    int mostRounds = 250;
    double sampling = 1; ///< Scales the states that an OfferSampler draws.
};

/// Prices that allow for rerouting, laid out by the network's PriceRows. Taking links as independent gives a
/// distribution to each call's net reward at a link, the one-link problem turns that into prices, and the two
/// steps are repeated. On the way the prices can be far too low, so if the budget ends the separable ones are
/// returned.
LinkPrices reroutingPrices(const RoutedNetwork& network, const PricingEffort& effort = {},
                           const Budget& budget = {});

} // namespace trunkline
