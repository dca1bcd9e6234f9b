#pragma once

#include "core/io/tables/route_text.h"
#include "core/model/plan.h"
#include "core/routes/path_finder.h"

#include <map>

namespace trunkline {

/// The routing that the window shows and edits: the plan's for a period and a failure, or else the demands'
/// own routes.
class ShownRouting {
public:
    /// It refers to the network. `failure` is an Outage::label; one without a table stands for none.
    ShownRouting(const Network& network, std::optional<int> period, const std::string& failure);

    /// With the network's present indices.
    const std::optional<Plan>& plan() const { return plan_; }
    const Outage& failure() const { return failure_; }

    /// The chosen period's, or one for each period where they may differ. None without a plan.
    const std::vector<RoutingTable>& tables() const { return tables_; }

    std::optional<TableRule> rule() const { return tables_.empty() ? std::nullopt : tables_.front().rule; }
    bool hasReserves() const { return rule() && usesReserves(*rule()); }

    /// A demand's routes in one of the tables, where that has any for it, and otherwise the network's.
    std::vector<Path> routesOf(int demand, std::size_t table = 0) const;

    /// Whether those are set by the plan or, without one, by the demand itself.
    bool areSet(int demand) const;

    /// A demand's first choice is 0. The path is empty if it has no such route, and unset if periods differ.
    std::optional<Path> route(int demand, int choice) const;

    /// Unset if periods differ, and a limit also if the plan has none.
    std::optional<int> reserve(int link) const;
    std::optional<double> limit(int demand) const;

    /// No demand has more routes than this.
    int mostRoutes() const;

    const RouteReader& reader() const { return reader_ ? *reader_ : reader_.emplace(network_); }

private:
    const std::vector<Path>& routesByRule(const Demand& demand) const;

    const Network& network_;
    std::optional<Plan> plan_;
    Outage failure_;
    std::vector<RoutingTable> tables_;
    mutable std::optional<RouteReader> reader_;
    mutable std::optional<PathFinder> finder_;
    mutable std::map<std::pair<int, int>, std::vector<Path>> byRule_; ///< For the ends that were asked about.
};

} // namespace trunkline
