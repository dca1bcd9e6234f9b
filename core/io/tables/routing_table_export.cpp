#include "core/io/tables/routing_columns.h"
#include "core/io/tables/routing_table_file.h"
#include "core/policies/rules/planned_policy.h"
#include "core/scenario/day.h"
#include "core/support/error.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

using Field = RoutingField;

/// With what the policy `planned` supplies for the demands that the table leaves out.
RoutingTable filledIn(Network network, const RoutingTable& table) {
    if (std::ranges::all_of(table.demands, [&](const DemandRouting& demand) {
            return demand.routes && (demand.limit || table.rule != TableRule::Price);
        }))
        return table;
    for (const int link : table.failure.links)
        network.links[link].enabled = false;
    const RoutedNetwork routed = routeDay(network, {});
    RoutingTable filled = table;
    filled.overlay(tableOf(routed, tablePolicy(routed, table)));
    return filled;
}

class RoutingTableWriter {
public:
    RoutingTableWriter(const Network& network, std::vector<RoutingTable> tables)
        : network_(network), tables_(std::move(tables)) {
        std::map<PlanNames::Ends, int> seen;
        for (const PlanNames::Ends& ends : namesOf(network).demands)
            numbers_.push_back(++seen[ends]);
        hasAlikeDemands_ = seen.size() < numbers_.size();
        for (const RoutingTable& table : tables_) {
            namesRules_ |= table.rule != TableRule::Sequential;
            listsLinks_ |=
                table.rule == TableRule::Price ||
                (usesReserves(*table.rule) &&
                 std::ranges::any_of(table.links, [](const LinkRouting& link) { return link.reserve > 0; }));
        }
    }

    Table write() {
        for (const RoutingTable& table : tables_) {
            for (int demand = 0; demand < std::ssize(table.demands); ++demand)
                addRoutes(table, demand);
            for (int link = 0; listsLinks_ && link < std::ssize(table.links); ++link)
                addLink(table, link);
            for (int link = 0; table.rule == TableRule::Price && link < std::ssize(table.links); ++link)
                addPrices(table, link);
        }
        return withUsedColumns();
    }

private:
    void set(Field field, Cell cell, int hop = 0) {
        std::vector<Cell>& column = cells_[{field, hop}];
        column.resize(rows_);
        column.back() = std::move(cell);
    }

    void startRow(const RoutingTable& table, RoutingEntry entry, int from, int to) {
        ++rows_;
        if (table.period)
            set(Field::Period, network_.periods[*table.period].id);
        if (!table.failure.empty())
            set(Field::Failure, table.failure.label());
        if (listsLinks_)
            set(Field::Entry, std::string(routingEntryNames[static_cast<int>(entry)]));
        set(Field::From, network_.nodes[from].id);
        set(Field::To, network_.nodes[to].id);
    }

    void startRouteRow(const RoutingTable& table, int index) {
        const Demand& demand = network_.demands[index];
        startRow(table, RoutingEntry::Route, demand.from, demand.to);
        if (!demand.service.empty())
            set(Field::Service, demand.service);
        if (hasAlikeDemands_)
            set(Field::Number, numbers_[index]);
        if (namesRules_)
            set(Field::Rule, std::string(nameOf(*table.rule)));
        if (table.rule == TableRule::Dyn)
            set(Field::DynWeight, table.dynWeight.value_or(Settings().dynWeight));
        if (table.rule == TableRule::Price)
            set(Field::Limit, *table.demands[index].limit);
    }

    void addRoutes(const RoutingTable& table, int demand) {
        const std::vector<PlannedRoute>& routes = *table.demands[demand].routes;
        if (routes.empty()) {
            startRouteRow(table, demand);
            set(Field::Route, std::string(noRoutes));
        }
        const bool isDyn = table.rule == TableRule::Dyn || table.rule == TableRule::DynMin;
        for (std::int64_t choice = 0; const PlannedRoute& route : routes) {
            startRouteRow(table, demand);
            set(Field::Choice, ++choice);
            set(Field::Route, routeText(network_, route.nodes));
            if (table.rule == TableRule::Static)
                set(Field::Chance, route.chance);
            for (int hop = 0; isDyn && hop < std::ssize(route.reserves); ++hop)
                set(Field::HopReserve, route.reserves[hop], hop);
        }
    }

    void addLink(const RoutingTable& table, int index) {
        const Link& link = network_.links[index];
        const bool isUp = link.enabled && std::ranges::count(table.failure.links, index) == 0;
        startRow(table, RoutingEntry::Link, link.from, link.to);
        set(Field::Circuits, std::int64_t{isUp ? link.capacity : 0});
        if (usesReserves(*table.rule))
            set(Field::Reserve, std::int64_t{table.links[index].reserve.value_or(0)});
    }

    void addPrices(const RoutingTable& table, int link) {
        for (const PriceList& list : table.links[link].prices.value_or(std::vector<PriceList>())) {
            for (std::int64_t free = list.size; const double price : list.prices) {
                startRow(table, RoutingEntry::Price, network_.links[link].from, network_.links[link].to);
                set(Field::Size, std::int64_t{list.size});
                set(Field::HoldingTime, list.holdingTime);
                set(Field::Free, free++);
                set(Field::Price, price);
            }
        }
    }

    Table withUsedColumns() {
        for (const Field field : {Field::From, Field::To, Field::Choice, Field::Route})
            cells_.try_emplace({field, 0});
        Table table{.title = "Routing table", .rows = std::vector<std::vector<Cell>>(rows_)};
        for (auto& [place, column] : cells_) {
            table.columns.push_back(routingColumn(place.first, place.second));
            column.resize(rows_);
            for (std::size_t row = 0; row < rows_; ++row)
                table.rows[row].push_back(std::move(column[row]));
        }
        return table;
    }

    const Network& network_;
    std::vector<RoutingTable> tables_;
    std::vector<std::int64_t> numbers_; ///< Of each demand, among those alike in ends and service.
    bool hasAlikeDemands_ = false;
    bool namesRules_ = false;
    bool listsLinks_ = false;
    std::map<std::pair<Field, int>, std::vector<Cell>> cells_; ///< By column.
    std::size_t rows_ = 0;
};

} // namespace

Table routingTable(const Network& network) {
    if (!network.plan)
        throw InputError("the network has no plan, and so no routing table; adopt a policy as its plan, or "
                         "dimension it");
    std::vector<RoutingTable> tables = planOf(network).completeTables();
    for (RoutingTable& table : tables) {
        table.rule = table.rule.value_or(TableRule::Sequential);
        table = filledIn(network, table);
    }
    return RoutingTableWriter(network, std::move(tables)).write();
}

} // namespace trunkline
