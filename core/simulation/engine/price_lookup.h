#pragma once

#include "core/prices/price_rows.h"
#include "core/simulation/engine/network_state.h"

#include <vector>

namespace trunkline {

/// Link prices laid out for the simulator's loop. A full link costs infinitely much.
class PriceLookup {
public:
    explicit PriceLookup(const LinkPrices& prices);

    /// The price of the link's next circuit while so many are free.
    double price(int link, int free) const {
        return prices_[links_[link].begin + (free & links_[link].mask)];
    }

    double cost(int route, const NetworkState& state) const {
        const RouteTable::Entry& entry = state.routes().entry(route);
        double sum =
            price(entry.first, state.free(entry.first)) + price(entry.second, state.free(entry.second));
        if (entry.length > 2) [[unlikely]]
            for (const int link : state.routes().links(route).subspan(2))
                sum += price(link, state.free(link));
        return sum;
    }

    /// n × price(n−1): the rate at which ending calls give the link's value back.
    double release(int link, const NetworkState& state) const {
        return state.occupancy(link) * price(link, state.free(link) + 1);
    }

private:
    struct Link {
        std::size_t begin = 0;
        int mask = 0; ///< 0 for a spare link, whose one price is 0.
    };

    std::vector<Link> links_;
    std::vector<double> prices_;
};

/// The same for calls of any kind. A link without room for the call costs infinitely much.
class KindPriceLookup {
public:
    KindPriceLookup(const PriceRows& rows, const LinkPrices& prices);

    const PriceLookup& of(int demand) const { return byKind_[rows_.kindOf(demand)]; }

private:
    PriceRows rows_;
    std::vector<PriceLookup> byKind_;
};

} // namespace trunkline
