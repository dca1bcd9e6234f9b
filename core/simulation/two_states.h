#pragma once

#include "core/simulation/measurement.h"
#include "core/simulation/result.h"

/// With rerouting and small reserves a network can stay calm or stay congested, for longer than any run.
namespace trunkline {

/// Sorts the censuses by their busy circuits. The network has two states if they fall into two groups far
/// apart, of which the busier carries less.
std::optional<TwoStates> findTwoStates(const RoutedNetwork& network,
                                       std::span<const MeasuredReplication> replications);

/// Where the runs have seldom changed state, their mixture owes more to how they started than to the network.
/// This then widens every interval to span both of the result's `twoStates`.
void spanTwoStates(SimulationResult& result, std::span<const MeasuredReplication> replications);

std::string twoStatesNotice(const TwoStates& states);

} // namespace trunkline
