#pragma once

#include "core/model/routing_table.h"
#include "core/model/targets.h"

namespace trunkline {

/// What a plan's indices stand for. A plan keeps the names of the network that it was made for, so an edit of
/// the network need not touch it, and undoing the edit loses nothing.
struct PlanNames {
    struct Ends {
        int from = 0;
        int to = 0;
        std::string
            service; ///< Of a demand. Those that are alike in all three are told apart by their order.

        auto operator<=>(const Ends&) const = default;
    };

    std::vector<std::string> nodes;
    std::vector<std::string> periods;
    std::vector<Ends> links;
    std::vector<Ends> demands;

    bool operator==(const PlanNames&) const = default;
};

PlanNames namesOf(const Network& network);

/// The routing that is run, and the targets that it is to meet.
struct Plan {
    std::string policy; ///< From which it was made, if it was.
    Targets targets;
    std::vector<int> periods; ///< In which the targets are to hold; empty for all.

    /// Failures that were known to part the network, so that the demands which they cut off have no target.
    std::vector<Outage> unprotected;

    /// The first is for every period and has no failure. The others hold only differences: a period's lie
    /// over it, a failure's over those, and those of one failure in one period over all.
    std::vector<RoutingTable> tables;

    PlanNames names;

    /// All that holds in a period after a failure, or else while nothing is down.
    RoutingTable tableFor(std::optional<int> period, const Outage& failure = {}) const;

    /// Makes that so, for the table's own period and failure, and stores only what differs. Set the more
    /// general tables first.
    void setTable(RoutingTable table);

    /// Those that have a table of their own.
    std::vector<Outage> failuresWithTables() const;

    /// tableFor each of those failures and none, and for each period if any has a table of its own.
    std::vector<RoutingTable> completeTables() const;

    bool operator==(const Plan&) const = default;
};

/// A plan with the usual targets, whose one table sets nothing but TableRule::Sequential.
Plan blankPlan(const Network& network);

/// The network's plan, with the network's own indices. What names a node, link, demand, period, service or
/// failure that has gone is left out. The network must have a plan.
Plan planOf(const Network& network);

/// The plan of `before` for `after`, which differs in its names, or has more entries at the ends of its
/// lists.
SharedPlan carriedOver(const Network& before, const Network& after);

/// The plan of some part of a network, for the whole. If that part was one `period`, the targets are for that
/// period alone.
SharedPlan planForWhole(const Plan& plan, const Network& whole, const std::string& period = {});

/// What the network's plan sets for its period and for the links that are down, with the network's indices.
/// Of the failures whose links are all down, the table is that of the one with the most.
RoutingTable tableInForce(const Network& network);

/// For each demand, every route that it has in any period, while nothing is down or after one of those
/// failures.
std::vector<std::vector<Path>> plannedPaths(const Network& network);

} // namespace trunkline
