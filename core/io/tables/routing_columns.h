#pragma once

#include "core/support/table.h"

#include <array>
#include <optional>

/// The columns of a routing table: those that we write, and those that people type.
namespace trunkline {

/// In the order in which they are written. A route's reserves, one column for each of its links, come last.
enum class RoutingField {
    Period,
    Failure,
    Entry,
    From,
    To,
    Service,
    Number,
    Choice,
    Route,
    Rule,
    DynWeight,
    Limit,
    Chance,
    Circuits,
    Reserve,
    Size,
    HoldingTime,
    Free,
    Price,
    HopReserve
};

/// What a row is about.
enum class RoutingEntry { Route, Link, Price };

inline constexpr std::array<std::string_view, 3> routingEntryNames{"route", "link", "price"};

/// In place of a route, for a demand whose calls are all refused.
inline constexpr std::string_view noRoutes = "none";

/// `hop` counts from 0.
Column routingColumn(RoutingField field, int hop = 0);

/// The only kind of row that has the field, if there is just one.
std::optional<RoutingEntry> entryWith(RoutingField field);

/// Where a sheet has each field.
struct RoutingHeadings {
    struct RouteColumn {
        int column = 0;
        bool leavesOutEnds = false; ///< As under "Via".
    };

    explicit RoutingHeadings(const std::vector<std::string>& headings);

    std::optional<int> operator[](RoutingField field) const { return columns[static_cast<int>(field)]; }

    /// Whether they are enough for a routing table.
    bool suffice() const;

    std::array<std::optional<int>, static_cast<int>(RoutingField::HopReserve) + 1> columns;
    std::vector<RouteColumn> routes; ///< One for each choice, in their order.
    std::vector<int> hopReserves;
    std::vector<std::string> unknown;
    std::vector<std::string> repeated;
};

} // namespace trunkline
