#pragma once

#include "core/link/one_link.h"
#include "core/policies/network_state.h"
#include "core/policies/policy.h"

namespace trunkline {

/// Link prices laid out for the simulator's loop. A full link costs infinitely much.
class PriceLookup {
public:
    explicit PriceLookup(const LinkPrices& prices);

    /// The price of the link's next circuit while so many are free.
    double price(int link, int free) const { return prices_[begin_[link] + free]; }

    double cost(int route, const NetworkState& state) const {
        const RouteTable::Entry& entry = state.routes().entry(route);
        double sum = price(entry.first, state.free(entry.first));
        for (int hop = 1; hop < entry.length; ++hop) {
            const int link = state.routes().links(route)[hop];
            sum += price(link, state.free(link));
        }
        return sum;
    }

    /// n × price(n−1): the rate at which ending calls give the link's value back.
    double release(int link, const NetworkState& state) const {
        return state.occupancy(link) * price(link, state.free(link) + 1);
    }

private:
    std::vector<std::size_t> begin_;
    std::vector<double> prices_;
};

/// Each link solved alone for its first-choice traffic, a call being worth its reward over its route's
/// length. With one class the price is Ott and Krishnan's w E(v,C)/E(v,n).
std::vector<LinkSolution> separableSolutions(const RoutedNetwork& network);

LinkPrices pricesOf(std::vector<LinkSolution> solutions);

/// Takes the cheapest route, the earliest among equals, if it costs less than the call's reward.
Policy cheapestRoutePolicy(const RoutedNetwork& network, LinkPrices prices);

} // namespace trunkline
