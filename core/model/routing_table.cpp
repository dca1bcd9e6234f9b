#include "core/model/routing_table.h"

#include <algorithm>

namespace trunkline {
namespace {

constexpr std::string_view ruleNames[] = {"sequential", "least-loaded", "dar", "sticky", "lba",
                                          "price",      "static",       "dyn", "dyn-min"};

/// Calls `visit` with each value of a table, and with the same value of another.
template <class Visit>
void forEachValue(RoutingTable& table, const RoutingTable& other, const Visit& visit) {
    visit(table.rule, other.rule);
    visit(table.dynWeight, other.dynWeight);
    for (std::size_t demand = 0; demand < table.demands.size(); ++demand) {
        visit(table.demands[demand].routes, other.demands.at(demand).routes);
        visit(table.demands[demand].limit, other.demands[demand].limit);
    }
    for (std::size_t link = 0; link < table.links.size(); ++link) {
        visit(table.links[link].reserve, other.links.at(link).reserve);
        visit(table.links[link].prices, other.links[link].prices);
    }
}

} // namespace

std::span<const std::string_view> tableRuleNames() {
    return ruleNames;
}

std::string_view nameOf(TableRule rule) {
    return ruleNames[static_cast<int>(rule)];
}

std::optional<TableRule> tableRuleNamed(std::string_view name) {
    const auto* found = std::ranges::find(ruleNames, name);
    if (found == std::end(ruleNames))
        return std::nullopt;
    return static_cast<TableRule>(found - std::begin(ruleNames));
}

void RoutingTable::overlay(const RoutingTable& other) {
    forEachValue(*this, other, [](auto& own, const auto& theirs) {
        if (theirs)
            own = theirs;
    });
}

bool RoutingTable::keepDifferencesFrom(const RoutingTable& other) {
    bool differs = false;
    forEachValue(*this, other, [&](auto& own, const auto& theirs) {
        if (own == theirs)
            own.reset();
        differs |= own.has_value();
    });
    return differs;
}

RoutingTable blankTable(const Network& network) {
    return {.demands = std::vector<DemandRouting>(network.demands.size()),
            .links = std::vector<LinkRouting>(network.links.size())};
}

} // namespace trunkline
