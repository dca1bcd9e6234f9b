#pragma once

#include "core/simulation/measurement.h"
#include "core/simulation/result.h"

namespace trunkline {

/// Fills in the estimates for the whole network and for each service. The links' results must be there.
///
/// There are two ways to them. Counting the lost calls needs no assumption. Regression on control variates
/// from the snapshots is several times sharper, but only once those have met the states in which calls are
/// lost. Each interval allows for what its method may have missed, and the narrower is taken.
void estimateTotals(const RoutedNetwork& network, std::span<const MeasuredReplication> replications,
                    SimulationResult& result);

} // namespace trunkline
