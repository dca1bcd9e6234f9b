#include "core/policies/rules/price_policies.h"

#include "core/simulation/engine/router.h"

#include <algorithm>
#include <stdexcept>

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
    const auto pricesEachCircuit = [](const std::vector<double>& table, const RoutedLink& link) {
        return std::ssize(table) == link.capacity;
    };
    if (!std::ranges::equal(prices, network.links, pricesEachCircuit))
        throw std::invalid_argument("there must be one price for each circuit of each link of the network");
    return {.router = makeRouter(network, CheapestRoute{PriceLookup(prices)}),
            .prices = std::make_shared<const LinkPrices>(std::move(prices))};
}

} // namespace trunkline
