#include "core/policies/learning/learnt_prices.h"

#include "core/prices/price_shapes.h"

#include <map>
#include <numeric>

namespace trunkline {
namespace {

using Identity = LearntPrices::Identity;

Identity endsOf(const RoutedLink& link) {
    return {link.from, link.to};
}

Identity endsOf(const RoutedDemand& demand) {
    return {demand.from, demand.to, demand.size};
}

template <class Part>
std::vector<Identity> identitiesOf(const std::vector<Part>& parts) {
    std::map<Identity, int> seen;
    std::vector<Identity> identities;
    identities.reserve(parts.size());
    for (const Part& part : parts)
        identities.emplace_back(endsOf(part)).back() = seen[endsOf(part)]++;
    return identities;
}

/// Calls `inherit(index now, index before)` for each part that was there before.
template <class Part, class Inherit>
void forEachSurvivor(const std::vector<Part>& parts, std::span<const Identity> before,
                     const Inherit& inherit) {
    std::map<Identity, std::size_t> placeOf;
    for (std::size_t index = 0; index < before.size(); ++index)
        placeOf[before[index]] = index;
    const std::vector<Identity> now = identitiesOf(parts);
    for (std::size_t index = 0; index < now.size(); ++index)
        if (const auto found = placeOf.find(now[index]); found != placeOf.end())
            inherit(index, found->second);
}

} // namespace

LearntPrices::LearntPrices(const RoutedNetwork& network, LinkPrices prices, std::vector<double> weights)
    : links(identitiesOf(network.links)), prices(std::move(prices)),
      demands(weights.empty() ? std::vector<Identity>() : identitiesOf(network.demands)),
      weights(std::move(weights)) {}

LinkPrices LearntPrices::pricesFor(const RoutedNetwork& plain, LinkPrices fallback) const {
    forEachSurvivor(plain.links, links, [&](std::size_t link, std::size_t before) {
        const int capacity = plain.links[link].capacity;
        for (int n = 0; n < capacity && !prices[before].empty(); ++n)
            fallback[link][n] = priceAtFree(prices[before], capacity - n);
    });
    return fallback;
}

std::vector<double> LearntPrices::weightsFor(const RoutedNetwork& network) const {
    std::vector inherited(network.demands.size(),
                          std::accumulate(weights.begin(), weights.end(), 0.0) / std::ssize(weights));
    forEachSurvivor(network.demands, demands,
                    [&](std::size_t demand, std::size_t before) { inherited[demand] = weights[before]; });
    return inherited;
}

} // namespace trunkline
