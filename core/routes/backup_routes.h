#pragma once

#include "core/model/outage.h"

#include <span>

namespace trunkline {

/// How much of a demand's list must be left after a failure.
enum class Backups {
    SomeRoute,
    EveryAlternative, ///< For a rule that tries just one, and cannot tell whether it is down.
};

/// Adds to each demand's `paths` until one is left after any of the outages, unless that parts the demand's
/// ends. Each is the shortest that avoids the outages which are still to be covered, or else the first of
/// them. Under EveryAlternative, those that can fail together with the first choice go, if another does not.
void addBackupRoutes(const Network& network, std::span<const Outage> outages, Backups backups,
                     std::vector<std::vector<Path>>& paths);

/// Whether any path has room for a call of the demand while these links are down.
bool isConnected(const Network& network, const Demand& demand, std::span<const int> down);

} // namespace trunkline
