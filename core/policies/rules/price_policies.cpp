#include "core/policies/rules/price_policies.h"

#include "core/simulation/engine/router.h"

#include <algorithm>
#include <stdexcept>

namespace trunkline {
namespace {

struct CheapestRoute {
    PriceLookup prices;
    std::vector<double> worth; ///< For each demand.

    int choose(int demand, const NetworkState& state, Random& /*random*/) const {
        const RoutedDemand& calls = state.routes().demand(demand);
        int best = noRoute;
        double least = worth[demand];
        for (int route = calls.firstRoute; route < calls.endRoute(); ++route) {
            const double cost = prices.cost(route, state);
            best += (route - best) * static_cast<int>(cost < least); // A branch would be unpredictable.
            least = std::min(cost, least);
        }
        return best;
    }

    double admission(int route, const NetworkState& state) const {
        return prices.cost(route, state) < worth[state.routes().demandOf(route)] ? 1 : 0;
    }
};

} // namespace

void checkPrices(const RoutedNetwork& network, const LinkPrices& prices) {
    const auto pricesEachCircuit = [](const std::vector<double>& table, const RoutedLink& link) {
        return std::ssize(table) == link.capacity;
    };
    if (!std::ranges::equal(prices, network.links, pricesEachCircuit))
        throw std::invalid_argument("there must be one price for each circuit of each link of the network");
}

Policy cheapestRoutePolicy(const RoutedNetwork& network, LinkPrices prices) {
    std::vector<double> rewards(network.demands.size());
    std::ranges::transform(network.demands, rewards.begin(), &RoutedDemand::reward);
    Policy policy = cheapestRoutePolicy(network, std::move(prices), std::move(rewards));
    policy.worth.clear();
    return policy;
}

Policy cheapestRoutePolicy(const RoutedNetwork& network, LinkPrices prices, std::vector<double> worth) {
    checkPrices(network, prices);
    if (worth.size() != network.demands.size())
        throw std::invalid_argument("there must be one worth for each demand of the network");
    auto router = makeRouter(network, CheapestRoute{PriceLookup(prices), worth});
    return {.router = std::move(router),
            .prices = std::make_shared<const LinkPrices>(std::move(prices)),
            .worth = std::move(worth)};
}

} // namespace trunkline
