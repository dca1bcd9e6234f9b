#pragma once

#include "core/simulation/policy.h"

#include <optional>

namespace trunkline {

/// Whether the decision process can be solved in about the time that learning by simulation takes.
bool isQuickToSolve(const RoutedNetwork& network);

/// The error of an exactReward is at most this share of the offered reward.
constexpr double exactRewardTolerance = 1e-7;

/// What a policy earns, from the whole Markov chain, so that rare and long calls count for what they are. The
/// policy must toss no coins and remember nothing. Unset where that would not be quick, or the budget ends.
std::optional<double> exactReward(const RoutedNetwork& network, const Policy& policy, const Budget& budget);

} // namespace trunkline
