#include "core/policies/rules/planned_policy.h"

#include "core/model/pair_index.h"
#include "core/policies/rules/ordered_policies.h"
#include "core/policies/rules/price_policies.h"
#include "core/policies/rules/relaxation_policies.h"
#include "core/policies/rules/reserve_policies.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// The mean, for one circuit, of the limits that the table has.
std::optional<double> usualLimit(const RoutedNetwork& network, const RoutingTable& table) {
    double limits = 0;
    double circuits = 0;
    for (std::size_t demand = 0; demand < table.demands.size(); ++demand) {
        limits += table.demands[demand].limit.value_or(0);
        circuits += table.demands[demand].limit ? network.demands[demand].size : 0;
    }
    return circuits > 0 ? std::optional(limits / circuits) : std::nullopt;
}

/// Gives routes to each demand that has none set and, under prices, a limit.
RoutingTable filledIn(const RoutedNetwork& network, RoutingTable table) {
    const std::optional<double> limit = usualLimit(network, table);
    for (std::size_t index = 0; index < table.demands.size(); ++index) {
        const RoutedDemand& demand = network.demands[index];
        DemandRouting& routing = table.demands[index];
        if (!routing.limit && table.rule == TableRule::Price)
            routing.limit = limit ? *limit * demand.size : demand.reward;
        if (routing.routes)
            continue;
        routing.routes.emplace();
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            routing.routes->push_back({network.routes[route].nodes});
    }
    return table;
}

/// Routes that are down stay in their places, so that the others keep their reserves and their turns.
OwnRoutes ownRoutesOf(const RoutedNetwork& network, const RoutingTable& table) {
    OwnRoutes own{network, std::vector(network.routes.size(), noRoute)};
    RoutedNetwork& kept = own.network;
    kept.routes.clear();
    for (RoutedLink& link : kept.links)
        link.routes.clear();
    const PairIndex links(network.links, network.directed);
    for (int index = 0; index < std::ssize(network.demands); ++index) {
        const RoutedDemand& demand = network.demands[index];
        kept.demands[index].firstRoute = static_cast<int>(kept.routes.size());
        for (const PlannedRoute& planned : *table.demands[index].routes) {
            const auto place = static_cast<int>(kept.routes.size());
            Route& route = kept.routes.emplace_back(Route{.demand = index, .nodes = planned.nodes});
            for (std::size_t hop = 1; hop < route.nodes.size(); ++hop) {
                route.links.push_back(links.find(route.nodes[hop - 1], route.nodes[hop]).value());
                RoutedLink& link = kept.links[route.links.back()];
                link.routes.push_back(place);
                link.failed |= link.capacity == 0;
                link.capacity = std::max(link.capacity, 1);
            }
            for (int same = demand.firstRoute; same < demand.endRoute(); ++same)
                if (network.routes[same].nodes == route.nodes && own.placeOfRoute[same] == noRoute)
                    own.placeOfRoute[same] = place;
        }
        kept.demands[index].routeCount =
            static_cast<int>(kept.routes.size()) - kept.demands[index].firstRoute;
    }
    return own;
}

double listedPrice(const PriceList& list, int free) {
    if (list.prices.empty())
        return 0;
    return list.prices[std::clamp<std::ptrdiff_t>(free - list.size, 0, std::ssize(list.prices) - 1)];
}

/// The list is that of the nearest size and then of the nearest holding time, both in ratio. A call of
/// another size pays for each of its circuits in turn.
std::vector<double> pricesByOccupancy(std::span<const PriceList> lists, int size, double holdingTime,
                                      int capacity) {
    std::vector<double> prices(std::max(0, capacity - size + 1));
    if (lists.empty())
        return prices;
    const PriceList& list = *std::ranges::min_element(lists, {}, [&](const PriceList& each) {
        return std::pair(std::abs(std::log(1.0 * each.size / size)),
                         std::abs(std::log(each.holdingTime / holdingTime)));
    });
    for (int busy = 0; busy < std::ssize(prices); ++busy) {
        if (list.size == size)
            prices[busy] = listedPrice(list, capacity - busy);
        for (int circuit = 0; list.size != size && circuit < size; ++circuit)
            prices[busy] += listedPrice(list, capacity - busy - circuit) / list.size;
    }
    return prices;
}

Policy pricedPolicy(const RoutedNetwork& network, const RoutingTable& table) {
    const PriceRows rows(network);
    LinkPrices prices;
    for (int row = 0; row < rows.count(); ++row) {
        const double holdingTime = rows.plain() && !network.demands.empty()
                                       ? network.demands.front().holdingTime
                                       : rows.kindAt(row).holdingTime;
        const std::optional<std::vector<PriceList>>& lists = table.links[rows.linkAt(row)].prices;
        prices.push_back(pricesByOccupancy(lists ? *lists : std::span<const PriceList>(),
                                           rows.kindAt(row).size, holdingTime / network.serviceRate,
                                           rows.capacity(rows.linkAt(row))));
    }
    std::vector<double> limits;
    limits.reserve(table.demands.size());
    for (const DemandRouting& demand : table.demands)
        limits.push_back(*demand.limit);
    if (std::ranges::equal(limits, network.demands, {}, {}, &RoutedDemand::reward))
        limits.clear(); // Such prices also serve the simulator as a control variate.
    return cheapestRoutePolicy(network, rows, std::move(prices), std::move(limits));
}

Policy policyOfRule(const RoutedNetwork& network, const RoutingTable& table) {
    std::vector<int> reserves;
    reserves.reserve(table.links.size());
    for (const LinkRouting& link : table.links)
        reserves.push_back(link.reserve.value_or(0));
    switch (table.rule.value_or(TableRule::Sequential)) {
    case TableRule::Sequential:
        return sequentialPolicy(network, reserves);
    case TableRule::LeastLoaded:
        return leastLoadedPolicy(network, reserves);
    case TableRule::Dar:
        return darPolicy(network, reserves);
    case TableRule::Sticky:
        return stickyPolicy(network, reserves);
    case TableRule::Lba:
        return lbaPolicy(network, reserves);
    case TableRule::Price:
        return pricedPolicy(network, table);
    default:
        return chancePolicy(network, table);
    }
}

void addPlanNotices(const RoutedNetwork& network, const RoutingTable& table, Policy& policy) {
    std::int64_t unplanned = 0;
    std::int64_t stranded = 0;
    for (int demand = 0; demand < std::ssize(table.demands); ++demand) {
        unplanned += !table.demands[demand].routes && network.demands[demand].load > 0 ? 1 : 0;
        stranded += network.demands[demand].carriesLoad() && !hasRouteLeft(network, policy, demand) ? 1 : 0;
    }
    if (unplanned > 0)
        policy.notices.push_back("The plan has no routes for " + countText(unplanned, "demand") +
                                 ", so the network's own serve.");
    if (stranded > 0)
        policy.notices.push_back("The plan has no working route for " + countText(stranded, "demand") +
                                 ", although the network has, so those calls are all lost.");
}

} // namespace

void requirePlan(const RoutedNetwork& network) {
    if (!network.plan)
        throw InputError(
            "the network has no plan to run; adopt a policy as its plan, or import a routing table");
}

Policy tablePolicy(const RoutedNetwork& network, const RoutingTable& table) {
    const auto filled = std::make_shared<const RoutingTable>(filledIn(network, table));
    const auto own = std::make_shared<const OwnRoutes>(ownRoutesOf(network, *filled));
    Policy policy = policyOfRule(own->network, *filled);
    policy.ownRoutes = own;
    policy.completeTable = [filled](RoutingTable& written) { written = *filled; };
    addPlanNotices(network, table, policy);
    return policy;
}

} // namespace trunkline
