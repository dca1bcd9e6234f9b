#include "ui/document/shown_routing.h"

#include "core/routes/link_lengths.h"

#include <algorithm>

namespace trunkline {
namespace {

/// Unset unless every table gives the same.
template <class Value, class ValueOf>
std::optional<Value> commonValue(const std::vector<RoutingTable>& tables, const ValueOf& valueOf) {
    const auto differ = [&](const RoutingTable& one, const RoutingTable& other) {
        return valueOf(one) != valueOf(other);
    };
    if (tables.empty() || std::ranges::adjacent_find(tables, differ) != tables.end())
        return std::nullopt;
    return valueOf(tables.front());
}

int mostRoutesByRule(const Network& network) {
    if (network.routing.kind == RoutingRule::Kind::Shortest)
        return network.routing.count;
    // Each route of two links at most leaves by a link of its own.
    std::vector<int> leaving(network.nodes.size());
    for (const Link& link : network.links) {
        ++leaving[link.from];
        leaving[link.to] += network.directed ? 0 : 1;
    }
    return std::ranges::max(leaving);
}

} // namespace

ShownRouting::ShownRouting(const Network& network, std::optional<int> period, const std::string& failure)
    : network_(network) {
    if (!network.plan)
        return;
    plan_ = planOf(network);
    for (const Outage& each : plan_->failuresWithTables())
        if (each.label() == failure)
            failure_ = each;
    const auto isForOnePeriod = [](const RoutingTable& table) { return table.period.has_value(); };
    if (period || std::ranges::none_of(plan_->tables, isForOnePeriod))
        tables_ = {plan_->tableFor(period, failure_)};
    else
        for (int each = 0; each < std::ssize(network.periods); ++each)
            tables_.push_back(plan_->tableFor(each, failure_));
}

std::vector<Path> ShownRouting::routesOf(int demand, std::size_t table) const {
    const Demand& own = network_.demands[demand];
    if (!plan_ || !tables_[table].demands[demand].routes)
        return own.routes ? *own.routes : routesByRule(own);
    std::vector<Path> paths;
    for (const PlannedRoute& route : *tables_[table].demands[demand].routes)
        paths.push_back(route.nodes);
    return paths;
}

bool ShownRouting::areSet(int demand) const {
    const auto setsThem = [&](const RoutingTable& table) { return table.demands[demand].routes.has_value(); };
    return plan_ ? std::ranges::all_of(tables_, setsThem) : network_.demands[demand].routes.has_value();
}

std::optional<Path> ShownRouting::route(int demand, int choice) const {
    const auto routeIn = [&](std::size_t table) {
        const std::vector<Path> paths = routesOf(demand, table);
        return choice < std::ssize(paths) ? paths[choice] : Path();
    };
    Path first = routeIn(0);
    for (std::size_t table = 1; table < tables_.size(); ++table)
        if (routeIn(table) != first)
            return std::nullopt;
    return first;
}

std::optional<int> ShownRouting::reserve(int link) const {
    return commonValue<int>(tables_,
                            [&](const RoutingTable& table) { return table.links[link].reserve.value_or(0); });
}

std::optional<double> ShownRouting::limit(int demand) const {
    return commonValue<double>(tables_,
                               [&](const RoutingTable& table) { return table.demands[demand].limit; });
}

int ShownRouting::mostRoutes() const {
    std::size_t most = 0;
    bool anyByRule = false;
    for (std::size_t demand = 0; demand < network_.demands.size(); ++demand) {
        for (const RoutingTable& table : tables_)
            if (const auto& planned = table.demands[demand].routes)
                most = std::max(most, planned->size());
        if (plan_ && areSet(static_cast<int>(demand)))
            continue;
        const std::optional<std::vector<Path>>& listed = network_.demands[demand].routes;
        most = std::max(most, listed ? listed->size() : 0);
        anyByRule |= !listed;
    }
    return std::max(static_cast<int>(most), anyByRule ? mostRoutesByRule(network_) : 0);
}

const std::vector<Path>& ShownRouting::routesByRule(const Demand& demand) const {
    const auto [place, isNew] = byRule_.try_emplace({demand.from, demand.to});
    // With lengths missing the rule gives nothing, and the Compare tab says why.
    if (!finder_ && (network_.routing.by == RoutingRule::Measure::Hops || !findLengthFault(network_)))
        finder_.emplace(network_);
    if (isNew && finder_)
        place->second = finder_->pathsByRule(demand.from, demand.to);
    return place->second;
}

} // namespace trunkline
