#include "core/scenario/protection.h"

#include "core/model/plan.h"

#include <algorithm>

namespace trunkline {
namespace {

std::vector<std::vector<Path>> pathsOf(const RoutingTable& table, const RoutedNetwork& usual) {
    std::vector<std::vector<Path>> paths(table.demands.size());
    for (const Route& route : usual.routes)
        if (!table.demands[route.demand].routes)
            paths[route.demand].push_back(route.nodes);
    for (std::size_t demand = 0; demand < paths.size(); ++demand)
        for (const PlannedRoute& route : table.demands[demand].routes.value_or(std::vector<PlannedRoute>()))
            paths[demand].push_back(route.nodes);
    return paths;
}

/// A route that was there keeps its chance and its reserves.
void setPaths(DemandRouting& routing, const std::vector<Path>& paths) {
    const std::vector<PlannedRoute> before = routing.routes.value_or(std::vector<PlannedRoute>());
    routing.routes.emplace();
    for (const Path& path : paths) {
        const auto same = std::ranges::find(before, path, &PlannedRoute::nodes);
        routing.routes->push_back(same == before.end() ? PlannedRoute{path} : *same);
    }
}

} // namespace

RoutedNetwork routeProtected(const Network& network, const Scenario& scenario, const Protection& protection,
                             const std::stop_token& stop) {
    Network own = inScenario(network, protection.sourceOf(scenario));
    std::vector<Outage> outages;
    if (protection.afterFailure == AfterFailure::Keep)
        outages = outagesOf(own, protection.failures);
    else if (!scenario.outage.empty())
        outages = {scenario.outage};
    if (outages.empty() && !network.plan)
        return routeNetwork(inScenario(std::move(own), {.outage = scenario.outage}), stop);

    RoutingTable table = own.plan ? tableInForce(own) : blankTable(own);
    own.plan = {};
    RoutedNetwork usual = routeNetwork(own, stop);
    if (!usual.complete)
        return usual;
    std::vector<std::vector<Path>> paths = pathsOf(table, usual);
    addBackupRoutes(own, outages, protection.backups, paths);
    for (std::size_t demand = 0; demand < paths.size(); ++demand) {
        setPaths(table.demands[demand], paths[demand]);
        own.demands[demand].routes = std::move(paths[demand]);
    }
    RoutedNetwork routed = routeNetwork(inScenario(std::move(own), {.outage = scenario.outage}), stop);
    if (network.plan)
        routed.plan = std::make_shared<const RoutingTable>(std::move(table));
    return routed;
}

} // namespace trunkline
