#include "core/policies/rules/price_policies.h"

#include "core/simulation/engine/router.h"

#include <algorithm>

namespace trunkline {
namespace {

struct CheapestRoute {
    PriceLookup prices;

    int choose(int demand, const NetworkState& state, Random& /*random*/) const {
        const RoutedDemand& calls = state.routes().demand(demand);
        int best = noRoute;
        double least = calls.reward;
        for (int route = calls.firstRoute; route < calls.endRoute(); ++route) {
            const double cost = prices.cost(route, state);
            best += (route - best) * static_cast<int>(cost < least); // A branch would be unpredictable.
            least = std::min(cost, least);
        }
        return best;
    }

    double admission(int route, const NetworkState& state) const {
        return prices.cost(route, state) < state.routes().demand(state.routes().demandOf(route)).reward ? 1
                                                                                                        : 0;
    }
};

} // namespace

Policy cheapestRoutePolicy(const RoutedNetwork& network, LinkPrices prices) {
    return {.router = makeRouter(network, CheapestRoute{PriceLookup(prices)}),
            .prices = std::make_shared<const LinkPrices>(std::move(prices))};
}

} // namespace trunkline
