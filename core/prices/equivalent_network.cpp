#include "core/prices/equivalent_network.h"

#include "core/prices/price_shapes.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// The peakedness, moved a little so that the middle link holds a whole number of units.
double unitFor(const RoutedNetwork& network) {
    double mean = 0;
    double variance = 0;
    for (const RoutedDemand& demand : network.demands) {
        if (demand.carriesLoad()) {
            mean += demand.circuitLoad();
            variance += demand.circuitLoad() * demand.size;
        }
    }
    std::vector<int> capacities;
    for (const RoutedLink& link : network.links)
        if (!link.routes.empty())
            capacities.push_back(link.capacity);
    if (mean == 0)
        return 1;
    std::ranges::sort(capacities);
    const double middle = capacities[capacities.size() / 2];
    return middle / std::max(1.0, std::round(middle * mean / variance));
}

} // namespace

EquivalentNetwork::EquivalentNetwork(const RoutedNetwork& network)
    : plain_(network), unit_(unitFor(network)) {
    for (RoutedLink& link : plain_.links)
        if (link.capacity > 0)
            link.capacity = std::max(1, static_cast<int>(std::lround(link.capacity / unit_)));
    for (RoutedDemand& demand : plain_.demands) {
        demand.load = demand.circuitLoad() / unit_;
        demand.reward /= demand.size;
        demand.size = 1;
        demand.holdingTime = 1;
    }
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
