#pragma once

#include "core/prices/link_prices.h"
#include "core/routes/routed_network.h"

#include <array>

namespace trunkline {

/// What `price` or `fair` learnt on one network, in a form that carries over to a similar one. Links and
/// demands are known by their ends, so some may have been added or removed.
struct LearntPrices {
    /// The two ends, a demand's size, and how many before it have the same.
    using Identity = std::array<int, 4>;

    LearntPrices(const RoutedNetwork& network, LinkPrices prices, std::vector<double> weights = {});

    /// Each link takes the price that it had with as many circuits free, and a new one that of `fallback`.
    LinkPrices pricesFor(const RoutedNetwork& plain, LinkPrices fallback) const;

    /// A new demand takes the mean weight.
    std::vector<double> weightsFor(const RoutedNetwork& network) const;

    std::vector<Identity> links;
    LinkPrices prices;             ///< For each link of the EquivalentNetwork.
    std::vector<Identity> demands; ///< Empty unless there are weights.
    std::vector<double> weights;   ///< For one circuit.
    bool shaped = false;           ///< They are those of shapedFairPolicy, and for the real links.
};

struct LearningOptions {
    double effort = 1;                       ///< The work is about this many times a fixed amount.
    const LearntPrices* warmStart = nullptr; ///< With it the work is about a quarter.
    double enoughBlocking = 0;               ///< As in PolicyOptions.
};

} // namespace trunkline
