#include "core/simulation/engine/price_lookup.h"

#include <limits>

namespace trunkline {

PriceLookup::PriceLookup(const LinkPrices& prices) {
    links_.reserve(prices.size() + RouteTable::spareLinks);
    for (const std::vector<double>& link : prices) {
        links_.push_back({.begin = prices_.size(), .mask = ~0});
        prices_.push_back(std::numeric_limits<double>::infinity());
        prices_.insert(prices_.end(), link.rbegin(), link.rend());
        prices_.push_back(0); // Read by `release` on an empty link.
    }
    links_.resize(prices.size() + RouteTable::spareLinks, {.begin = prices_.size()});
    prices_.push_back(0);
}

KindPriceLookup::KindPriceLookup(const PriceRows& rows, const LinkPrices& prices) : rows_(rows) {
    byKind_.reserve(rows.kindCount());
    for (int kind = 0; kind < rows.kindCount(); ++kind) {
        LinkPrices padded(rows.linkCount());
        for (int link = 0; link < rows.linkCount(); ++link) {
            padded[link] = prices[rows.ofKind(kind, link)];
            padded[link].resize(rows.capacity(link), std::numeric_limits<double>::infinity());
        }
        byKind_.emplace_back(padded);
    }
}

} // namespace trunkline
