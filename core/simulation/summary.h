#pragma once

#include "core/simulation/measurement.h"
#include "core/simulation/result.h"
#include "core/simulation/statistics.h"

namespace trunkline {

/// For each replication, the share of its calls that were lost.
Sample lostShares(std::span<const MeasuredReplication> replications);

/// For each replication, the plain time average of the reward.
Sample averageRewards(std::span<const MeasuredReplication> replications);

/// The estimates of a result, and its count of arrivals, from two replications or more.
SimulationResult summarise(const RoutedNetwork& network, std::span<const MeasuredReplication> replications);

} // namespace trunkline
