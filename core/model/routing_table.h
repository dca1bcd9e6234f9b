#pragma once

#include "core/model/outage.h"

#include <span>

/// Routing as a switch runs it. docs/routing-plan.md defines each rule.
namespace trunkline {

/// How a call chooses among its demand's routes.
enum class TableRule { Sequential, LeastLoaded, Dar, Sticky, Lba, Price, Static, Dyn, DynMin };

/// By the order of TableRule. Each is the name of the policy that has the rule.
std::span<const std::string_view> tableRuleNames();
std::string_view nameOf(TableRule rule);
std::optional<TableRule> tableRuleNamed(std::string_view name);

/// Whether it overflows from route to route, above the links' reserves.
inline bool usesReserves(TableRule rule) {
    return rule < TableRule::Price;
}

struct PlannedRoute {
    Path nodes;
    double chance = 1; ///< That TableRule::Static admits a call which fits.

    /// For the two rules of Dyn: none, or one for each link, which admits with the chance free − reserve.
    std::vector<double> reserves;

    bool operator==(const PlannedRoute&) const = default;
};

struct DemandRouting {
    std::optional<std::vector<PlannedRoute>> routes; ///< In order. If no table has any, the network's serve.
    std::optional<double> limit;                     ///< Under TableRule::Price a route must cost less.

    bool operator==(const DemandRouting&) const = default;
};

/// What a link charges one kind of call. It goes by the free circuits, so it outlasts a change of capacity.
struct PriceList {
    int size = 1;
    double holdingTime = 1;     ///< In the file's unit of time.
    std::vector<double> prices; ///< With `size` circuits free, one more, and so on. The last holds beyond.

    bool operator==(const PriceList&) const = default;
};

struct LinkRouting {
    std::optional<int> reserve;
    std::optional<std::vector<PriceList>> prices;

    bool operator==(const LinkRouting&) const = default;
};

/// What a table leaves unset stays as a more general table of its Plan has it.
struct RoutingTable {
    std::optional<int> period; ///< Unset for every period.
    Outage failure;            ///< Empty for the intact network, and for failures without a table.
    std::optional<TableRule> rule;
    std::optional<double> dynWeight;    ///< The first link's say under TableRule::Dyn.
    std::vector<DemandRouting> demands; ///< One for each demand,
    std::vector<LinkRouting> links;     ///< and for each link.

    /// Takes over all that the other sets.
    void overlay(const RoutingTable& other);

    /// Unsets all that the other sets alike. False if nothing is left.
    bool keepDifferencesFrom(const RoutingTable& other);

    bool operator==(const RoutingTable&) const = default;
};

/// One that sets nothing.
RoutingTable blankTable(const Network& network);

} // namespace trunkline
