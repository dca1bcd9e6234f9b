#include "core/policies/rules/planned_policy.h"
#include "core/prices/price_rows.h"
#include "core/support/text.h"
#include "core/support/tidy.h"

#include <algorithm>

namespace trunkline {
namespace {

/// Enough for a large link, whose last prices lie within 1% of each other.
constexpr int priceDigits = 5;

/// A price below this share of the link's highest is 0, which ends its list.
constexpr double negligiblePrice = 1e-6;

double tablePrice(double price) {
    return rounded(price, priceDigits, Rounding::Nearest);
}

std::vector<double> pricesByFree(const std::vector<double>& byOccupancy) {
    std::vector<double> prices(byOccupancy.rbegin(), byOccupancy.rend());
    const double least = negligiblePrice * std::ranges::max(prices);
    for (double& price : prices)
        price = price < least ? 0 : tablePrice(price);
    while (prices.size() > 1 && prices.back() == prices[prices.size() - 2])
        prices.pop_back();
    return prices;
}

void addPrices(const RoutedNetwork& network, const Policy& policy, RoutingTable& table) {
    table.rule = TableRule::Price;
    for (std::size_t demand = 0; demand < network.demands.size(); ++demand)
        table.demands[demand].limit =
            policy.weights.empty() ? network.demands[demand].reward : tablePrice(policy.weights[demand]);
    for (LinkRouting& link : table.links)
        link.prices.emplace();
    const PriceRows rows(network);
    const LinkPrices& prices = policy.prices ? *policy.prices : policy.kindPrices->prices;
    for (int row = 0; row < rows.count(); ++row) {
        if (prices[row].empty() || network.demands.empty())
            continue;
        const double holdingTime =
            rows.plain() ? network.demands.front().holdingTime : rows.kindAt(row).holdingTime;
        table.links[rows.linkAt(row)].prices->push_back(
            {rows.kindAt(row).size, tidied(holdingTime / network.serviceRate), pricesByFree(prices[row])});
    }
}

} // namespace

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
