#pragma once

#include "core/simulation/measurement.h"
#include "core/simulation/statistics.h"

/// With rerouting and small reserves a network can stay calm or stay congested, for longer than any run.
namespace trunkline {

/// Sorts the censuses by their busy circuits. The network has two states if they fall into two groups far
/// apart, of which the busier carries less.
std::optional<TwoStates> findTwoStates(const RoutedNetwork& network,
                                       std::span<const MeasuredReplication> replications);

/// Gives the result its two states and a notice. Where the runs, which lost these shares, have seldom changed
/// state, their mixture owes more to how they started than to the network. Every interval then spans both.
void reportTwoStates(const TwoStates& states, const Sample& lostShares, SimulationResult& result);

/// The same where no two states were found, but the even runs, which start empty, disagree with the odd ones.
void reportBothStarts(const Sample& rewards, const Sample& lostShares, SimulationResult& result);

std::string twoStatesNotice(const TwoStates& states);

} // namespace trunkline
