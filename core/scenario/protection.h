#pragma once

#include "core/model/routing_table.h"
#include "core/routes/backup_routes.h"
#include "core/scenario/scenario.h"

namespace trunkline {

enum class AfterFailure {
    Keep,   ///< One routing table serves through every failure.
    Switch, ///< Each failure has a table of its own.
};

/// Keep for a rule that overflows from route to route, since it finds a way round by itself.
inline AfterFailure usualAfterFailure(std::optional<TableRule> rule) {
    return rule && usesReserves(*rule) ? AfterFailure::Keep : AfterFailure::Switch;
}

/// The failures that a routing is to survive, and how.
struct Protection {
    OutageKinds failures;
    AfterFailure afterFailure = AfterFailure::Switch;
    Backups backups = Backups::SomeRoute;

    /// The scenario for which the table is made that serves this one.
    Scenario sourceOf(const Scenario& scenario) const {
        return {scenario.period, afterFailure == AfterFailure::Keep ? Outage() : scenario.outage};
    }
};

/// The routes that work in the scenario, back-ups among them. If the network has a plan, they are that plan's
/// alone, and RoutedNetwork::plan has the back-ups too.
RoutedNetwork routeProtected(const Network& network, const Scenario& scenario, const Protection& protection,
                             const std::stop_token& stop = {});

} // namespace trunkline
