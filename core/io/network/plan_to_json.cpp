#include "core/io/network/network_json.h"
#include "core/io/network/plan_json.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

Json targetsJson(const Network& network, const Plan& plan) {
    const Targets& targets = plan.targets;
    Json object = Json::object({{"blocking", targets.blocking}});
    Json services = Json::object();
    for (const ServiceTarget& target : targets.services)
        if (!services.find(target.service))
            services.add(target.service, target.blocking);
    Json periods = Json::array();
    for (const int period : plan.periods)
        periods.append(network.periods[period].id);
    Json unprotected = Json::array();
    for (const Outage& failure : plan.unprotected)
        unprotected.append(failure.label());
    for (const auto& [key, list] : {std::pair{"services", services},
                                    {"periods", periods},
                                    {"survive", targets.survive.names()},
                                    {"unprotected", unprotected}})
        if (!list.items.empty())
            object.add(key, list);
    if (targets.failureBlocking)
        object.add("failure_blocking", *targets.failureBlocking);
    return object;
}

Json endsJson(const Network& network, int from, int to) {
    return Json::object({{"from", network.nodes[from].id}, {"to", network.nodes[to].id}});
}

void addRoutes(const Network& network, const std::vector<PlannedRoute>& routes, Json& entry) {
    std::vector<Path> paths;
    std::vector<double> chances;
    std::vector<std::vector<double>> reserves;
    for (const PlannedRoute& route : routes) {
        paths.push_back(route.nodes);
        chances.push_back(route.chance);
        reserves.push_back(route.reserves);
    }
    entry.add("routes", routesToJson(network, paths));
    if (std::ranges::count(chances, 1) < std::ssize(chances))
        entry.add("chances", chances);
    if (!std::ranges::all_of(reserves, &std::vector<double>::empty))
        entry.add("reserves", reserves);
}

Json demandsJson(const Network& network, const Plan& plan, const RoutingTable& table) {
    Json list = Json::array();
    std::map<PlanNames::Ends, int> seen;
    for (std::size_t index = 0; index < table.demands.size(); ++index) {
        const PlanNames::Ends& ends = plan.names.demands[index];
        const int number = ++seen[ends];
        const DemandRouting& routing = table.demands[index];
        if (routing == DemandRouting())
            continue;
        Json entry = endsJson(network, ends.from, ends.to);
        if (!ends.service.empty())
            entry.add("service", ends.service);
        if (number > 1)
            entry.add("number", number);
        if (routing.limit)
            entry.add("limit", *routing.limit);
        if (routing.routes)
            addRoutes(network, *routing.routes, entry);
        list.append(std::move(entry));
    }
    return list;
}

Json pricesJson(const std::vector<PriceList>& lists) {
    Json json = Json::array();
    for (const PriceList& list : lists)
        json.append(Json::object({{"size", list.size},
                                  {"holding_time", list.holdingTime},
                                  {"most_free", list.size + std::ssize(list.prices) - 1},
                                  {"by_free", list.prices}}));
    return json;
}

Json linksJson(const Network& network, const RoutingTable& table) {
    Json list = Json::array();
    for (std::size_t index = 0; index < table.links.size(); ++index) {
        const LinkRouting& routing = table.links[index];
        if (routing == LinkRouting())
            continue;
        Json entry = endsJson(network, network.links[index].from, network.links[index].to);
        if (routing.reserve)
            entry.add("reserve", *routing.reserve);
        if (routing.prices)
            entry.add("prices", pricesJson(*routing.prices));
        list.append(std::move(entry));
    }
    return list;
}

Json tableToJson(const Network& network, const Plan& plan, const RoutingTable& table) {
    Json object = Json::object();
    if (table.period)
        object.add("period", network.periods[*table.period].id);
    if (!table.failure.empty())
        object.add("failure", table.failure.label());
    if (table.rule)
        object.add("rule", nameOf(*table.rule));
    if (table.dynWeight)
        object.add("dyn_weight", *table.dynWeight);
    if (Json demands = demandsJson(network, plan, table); !demands.items.empty())
        object.add("demands", std::move(demands));
    if (Json links = linksJson(network, table); !links.items.empty())
        object.add("links", std::move(links));
    return object;
}

} // namespace

Json planToJson(const Network& network) {
    const Plan plan = planOf(network);
    Json object = Json::object();
    if (!plan.policy.empty())
        object.add("policy", plan.policy);
    object.add("targets", targetsJson(network, plan));
    Json tables = Json::array();
    for (const RoutingTable& table : plan.tables)
        tables.append(tableToJson(network, plan, table));
    object.add("tables", std::move(tables));
    return object;
}

} // namespace trunkline
