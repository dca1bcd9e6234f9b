#include "core/policies/rules/planned_policy.h"
#include "core/prices/price_rows.h"
#include "core/support/text.h"
#include "core/support/tidy.h"

#include <algorithm>
#include <limits>

namespace trunkline {
namespace {

/// Enough for a large link, whose last prices lie within 1% of each other.
constexpr int priceDigits = 5;

/// A price below this share both of the link's highest and of every limit is 0, which ends its list.
constexpr double negligiblePrice = 1e-6;

/// Down, since in overload a price lies just below the reward, and to reach it would refuse every call.
double tablePrice(double price) {
    return tidied(rounded(price, priceDigits, Rounding::Down));
}

std::vector<double> pricesByFree(const std::vector<double>& byOccupancy, double lowestLimit) {
    std::vector<double> prices(byOccupancy.rbegin(), byOccupancy.rend());
    const double least = negligiblePrice * std::clamp(std::ranges::max(prices), 0.0, lowestLimit);
    for (double& price : prices)
        price = price < least ? 0 : tablePrice(price);
    while (prices.size() > 1 && prices.back() == prices[prices.size() - 2])
        prices.pop_back();
    return prices;
}

void addPrices(const RoutedNetwork& network, const Policy& policy, RoutingTable& table) {
    table.rule = TableRule::Price;
    double lowestLimit = std::numeric_limits<double>::infinity();
    for (std::size_t demand = 0; demand < network.demands.size(); ++demand) {
        const double limit =
            tablePrice(policy.weights.empty() ? network.demands[demand].reward : policy.weights[demand]);
        table.demands[demand].limit = limit;
        lowestLimit = limit > 0 ? std::min(lowestLimit, limit) : lowestLimit;
    }
    for (LinkRouting& link : table.links)
        link.prices.emplace();
    const PriceRows rows(network);
    const LinkPrices& prices = policy.prices ? *policy.prices : policy.kindPrices->prices;
    for (int row = 0; row < rows.count(); ++row) {
        if (prices[row].empty() || network.demands.empty())
            continue;
        const double holdingTime =
            rows.plain() ? network.demands.front().holdingTime : rows.kindAt(row).holdingTime;
        table.links[rows.linkAt(row)].prices->push_back({rows.kindAt(row).size,
                                                         tidied(holdingTime / network.serviceRate),
                                                         pricesByFree(prices[row], lowestLimit)});
    }
}

} // namespace

bool hasRouteLeft(const RoutedNetwork& network, const Policy& policy, int demand, std::span<const int> down) {
    const RoutedDemand& calls = network.demands[demand];
    for (int route = calls.firstRoute; route < calls.endRoute(); ++route) {
        const bool isListed = policy.ownRoutes ? policy.ownRoutes->placeOfRoute[route] >= 0
                                               : route == calls.firstRoute || policy.routesByPrices;
        const std::vector<int>& links = network.routes[route].links;
        if (isListed && std::ranges::find_first_of(links, down) == links.end())
            return true;
    }
    return false;
}

RoutingTable tableOf(const RoutedNetwork& network, const Policy& policy) {
    RoutingTable table{.rule = tableRuleNamed(policy.name),
                       .demands =
                           std::vector<DemandRouting>(network.demands.size(), {std::vector<PlannedRoute>()}),
                       .links = std::vector<LinkRouting>(network.links.size())};
    for (int route = 0; route < std::ssize(network.routes); ++route)
        if (network.isFirstChoice(route) || policy.routesByPrices)
            table.demands[network.routes[route].demand].routes->push_back({network.routes[route].nodes});
    if (policy.completeTable) {
        policy.completeTable(table);
    } else if (!policy.routesByPrices) {
        table.rule = TableRule::Sequential;
        std::ranges::fill(table.links, LinkRouting{.reserve = 0});
    } else if (policy.prices || policy.kindPrices) {
        addPrices(network, policy, table);
    } else {
        for (std::size_t link = 0; link < policy.reserves.size(); ++link)
            table.links[link].reserve = policy.reserves[link];
    }
    return table;
}

} // namespace trunkline
