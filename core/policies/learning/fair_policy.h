#pragma once

#include "core/policies/learning/learnt_prices.h"
#include "core/simulation/policy.h"

namespace trunkline {

/// Makes the worst demand's blocking as small as it can, whatever the rewards and sizes. With `targets`,
/// one above 0 for each demand, it is the worst blocking / target.
///
/// The multipliers of that problem act as rewards. So this is the rule of `price` with a weight for each
/// demand, found by multiplicative weights: a demand that loses more than the others grows in weight, and the
/// prices are learnt again, in turn. With wide calls it meets shapedFairPolicy on trial, and a warm start
/// keeps to the winner. It has random numbers of its own.
Policy fairPolicy(const RoutedNetwork& network, std::span<const double> targets,
                  const LearningOptions& options, const Budget& budget);

} // namespace trunkline
