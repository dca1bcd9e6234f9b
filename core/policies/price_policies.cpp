#include "core/policies/price_policies.h"

#include "core/policies/router.h"

#include <algorithm>
#include <limits>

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

LinkPrices pricesOf(std::vector<LinkSolution> solutions) {
    LinkPrices prices;
    prices.reserve(solutions.size());
    for (LinkSolution& solution : solutions)
        prices.push_back(std::move(solution.price));
    return prices;
}

Policy cheapestRoutePolicy(const RoutedNetwork& network, LinkPrices prices) {
    return {.router = makeRouter(network, CheapestRoute{PriceLookup(prices)}),
            .prices = std::make_shared<const LinkPrices>(std::move(prices))};
}

} // namespace trunkline
