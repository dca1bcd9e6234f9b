#include "core/model/plan.h"

#include "core/model/periods.h"

#include <algorithm>
#include <array>

namespace trunkline {
namespace {

bool isTableOf(const RoutingTable& table, std::optional<int> period, const Outage& failure) {
    return table.period == period && table.failure.isSameAs(failure);
}

} // namespace

SharedPlan::SharedPlan(Plan plan) : plan_(std::make_shared<const Plan>(std::move(plan))) {}

bool SharedPlan::operator==(const SharedPlan& other) const {
    return plan_ == other.plan_ ? period_ == other.period_
                                : plan_ && other.plan_ && period_ == other.period_ && *plan_ == *other.plan_;
}

PlanNames namesOf(const Network& network) {
    PlanNames names{.periods = periodNames(network)};
    for (const Node& node : network.nodes)
        names.nodes.push_back(node.id);
    for (const Link& link : network.links)
        names.links.push_back({link.from, link.to});
    for (const Demand& demand : network.demands)
        names.demands.push_back({demand.from, demand.to, demand.service});
    return names;
}

RoutingTable Plan::tableFor(std::optional<int> period, const Outage& failure) const {
    RoutingTable complete = tables.front();
    for (const Outage& down : {Outage(), failure})
        for (const std::optional<int> when : std::array{std::optional<int>(), period})
            for (const RoutingTable& table : std::span(tables).subspan(1))
                if (isTableOf(table, when, down))
                    complete.overlay(table);
    complete.period = period;
    complete.failure = failure;
    return complete;
}

void Plan::setTable(RoutingTable table) {
    if (isTableOf(table, std::nullopt, {}))
        return tables.front().overlay(table);
    RoutingTable wanted = tableFor(table.period, table.failure);
    wanted.overlay(table);
    const auto isReplaced = [&](const RoutingTable& old) {
        return isTableOf(old, table.period, table.failure);
    };
    const auto place = std::ranges::find_if(tables, isReplaced) - tables.begin();
    std::erase_if(tables, isReplaced);
    if (wanted.keepDifferencesFrom(tableFor(table.period, table.failure)))
        tables.insert(tables.begin() + place, std::move(wanted));
}

std::vector<Outage> Plan::failuresWithTables() const {
    std::vector<Outage> failures;
    for (const RoutingTable& table : tables)
        if (!table.failure.empty() && std::ranges::none_of(failures, [&](const Outage& listed) {
                return listed.isSameAs(table.failure);
            }))
            failures.push_back(table.failure);
    return failures;
}

std::vector<RoutingTable> Plan::completeTables() const {
    const bool byPeriod =
        std::ranges::any_of(tables, [](const RoutingTable& table) { return table.period.has_value(); });
    std::vector<Outage> failures = failuresWithTables();
    failures.emplace(failures.begin());
    std::vector<RoutingTable> complete;
    for (const Outage& failure : failures)
        for (int period = 0; period < (byPeriod ? std::ssize(names.periods) : 1); ++period)
            complete.push_back(tableFor(byPeriod ? std::optional(period) : std::nullopt, failure));
    return complete;
}

Plan blankPlan(const Network& network) {
    Plan plan{.tables = {blankTable(network)}, .names = namesOf(network)};
    plan.tables.front().rule = TableRule::Sequential;
    return plan;
}

} // namespace trunkline
