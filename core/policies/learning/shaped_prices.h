#pragma once

#include "core/policies/learning/learnt_prices.h"
#include "core/simulation/policy.h"

namespace trunkline {

/// The rule of a PricedRun, with the means of its last rounds (Polyak averaging). Its prices have one shape,
/// and so fit less closely than learnt ones, but they see how many circuits each call needs. The least of the
/// `targets` is 1. A warm start must come from this function.
Policy shapedFairPolicy(const RoutedNetwork& network, std::span<const double> targets,
                        const LearningOptions& options, const Budget& budget);

} // namespace trunkline
