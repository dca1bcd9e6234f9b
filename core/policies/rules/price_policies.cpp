#include "core/policies/rules/price_policies.h"

#include "core/simulation/engine/router.h"

#include <algorithm>
#include <stdexcept>

namespace trunkline {
namespace {

const PriceLookup& pricesFor(const PriceLookup& prices, int /*demand*/) {
    return prices;
}

const PriceLookup& pricesFor(const KindPriceLookup& prices, int demand) {
    return prices.of(demand);
}

template <class Lookup>
struct CheapestRoute {
    Lookup lookup;
    std::vector<double> weights; ///< For each demand.

    int choose(int demand, const NetworkState& state, Random& /*random*/) const {
        const RoutedDemand& calls = state.routes().demand(demand);
        const PriceLookup& prices = pricesFor(lookup, demand);
        int best = noRoute;
        double least = weights[demand];
        for (int route = calls.firstRoute; route < calls.endRoute(); ++route) {
            const double cost = prices.cost(route, state);
            best += (route - best) * static_cast<int>(cost < least); // A branch would be unpredictable.
            least = std::min(cost, least);
        }
        return best;
    }

    double admission(int route, const NetworkState& state) const {
        const int demand = state.routes().demandOf(route);
        return pricesFor(lookup, demand).cost(route, state) < weights[demand] ? 1 : 0;
    }
};

void checkRows(const PriceRows& rows, const LinkPrices& prices) {
    bool fits = std::ssize(prices) == rows.count();
    for (int row = 0; fits && row < rows.count(); ++row)
        fits = std::ssize(prices[row]) == rows.length(row);
    if (!fits)
        throw std::invalid_argument(
            rows.plain()
                ? "there must be one price for each circuit of each link of the network"
                : "there must be one price for each kind of call, link and occupancy at which it fits");
}

} // namespace

Policy cheapestRoutePolicy(const RoutedNetwork& network, LinkPrices prices) {
    return cheapestRoutePolicy(network, PriceRows(network), std::move(prices), {});
}

Policy cheapestRoutePolicy(const RoutedNetwork& network, const PriceRows& rows, LinkPrices prices,
                           std::vector<double> weights) {
    checkRows(rows, prices);
    Policy policy{.weights = weights};
    if (weights.empty())
        std::ranges::transform(network.demands, std::back_inserter(weights), &RoutedDemand::reward);
    if (rows.plain()) {
        policy.router =
            makeRouter(network, CheapestRoute<PriceLookup>{PriceLookup(prices), std::move(weights)});
        policy.prices = std::make_shared<const LinkPrices>(std::move(prices));
    } else {
        policy.router =
            makeRouter(network, CheapestRoute<KindPriceLookup>{{rows, prices}, std::move(weights)});
        policy.kindPrices = std::make_shared<const KindPrices>(KindPrices{rows, std::move(prices)});
    }
    return policy;
}

} // namespace trunkline
