#include "core/prices/equivalent_network.h"

#include "core/link/hayward.h"
#include "core/prices/price_shapes.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// The peakedness, moved a little so that the middle link holds a whole number of units.
double unitFor(const RoutedNetwork& network) {
    std::vector<int> capacities;
    for (const RoutedLink& link : network.links)
        if (!link.routes.empty())
            capacities.push_back(link.capacity);
    if (capacities.empty())
        return 1;
    std::ranges::sort(capacities);
    const double middle = capacities[capacities.size() / 2];
    return middle / std::max(1.0, std::round(middle / peakednessOf(network)));
}

} // namespace

EquivalentNetwork::EquivalentNetwork(const RoutedNetwork& network)
    : unit_(unitFor(network)), plain_(inUnitsOf(network, unit_)) {
    for (RoutedDemand& demand : plain_.demands)
        demand.reward /= unit_;
}

LinkPrices EquivalentNetwork::realPrices(const LinkPrices& plainPrices, const PriceRows& rows) const {
    if (rows.plain())
        return plainPrices;
    LinkPrices prices(rows.count());
    for (int row = 0; row < rows.count(); ++row) {
        const int length = rows.length(row);
        const int size = rows.kindAt(row).size;
        if (length == 0)
            continue;
        // The two links are lined up at their full ends, and a circuit is placed by its middle.
        const std::vector<double>& units = plainPrices[rows.linkAt(row)];
        const int capacity = length + size - 1;
        std::vector<double> paidBelow(capacity + 1);
        for (int n = 0; n < capacity; ++n)
            paidBelow[n + 1] = paidBelow[n] + priceAtFree(units, (capacity - n - 0.5) / unit_ + 0.5);
        for (int n = 0; n < length; ++n)
            prices[row].push_back(paidBelow[n + size] - paidBelow[n]);
    }
    return prices;
}

} // namespace trunkline
