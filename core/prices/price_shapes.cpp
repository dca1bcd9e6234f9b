#include "core/prices/price_shapes.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

double priceAtFree(std::span<const double> price, double free) {
    const auto capacity = static_cast<double>(price.size());
    const double busy = std::clamp(capacity - free, 0.0, capacity - 1);
    const auto below = static_cast<std::size_t>(busy);
    return std::lerp(price[below], price[std::min(below + 1, price.size() - 1)], busy - std::floor(busy));
}

LinkPrices blend(double weight, LinkPrices prices, double otherWeight, const LinkPrices& other) {
    for (std::size_t row = 0; row < prices.size(); ++row)
        for (std::size_t n = 0; n < prices[row].size(); ++n)
            prices[row][n] = weight * prices[row][n] + otherWeight * other[row][n];
    return prices;
}

LinkPrices rampPrices(const RoutedNetwork& network) {
    LinkPrices prices;
    prices.reserve(network.links.size());
    for (const RoutedLink& link : network.links) {
        double best = 0;
        for (const int route : link.routes)
            best = std::max(best, network.demandOf(route).reward / std::ssize(network.routes[route].links));
        std::vector<double>& ramp = prices.emplace_back(link.capacity);
        constexpr double leastExponent = -200; // Far from underflow, which is slow.
        for (int n = 0; n < link.capacity; ++n)
            ramp[n] =
                best * std::exp(std::max(leastExponent, (n - link.capacity) / std::sqrt(link.capacity)));
    }
    return prices;
}

LinkPrices softenedPrices(const RoutedNetwork& network, LinkPrices prices) {
    constexpr double power = 0.8;
    for (std::vector<double>& row : prices) {
        const double top = row.empty() ? 0 : std::ranges::max(row);
        for (double& price : row)
            price = top > 0 ? top * std::pow(price / top, power) : 0;
    }
    return blend(1, std::move(prices), shareOfRamp, rampPrices(network));
}

} // namespace trunkline
