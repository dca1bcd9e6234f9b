#pragma once

#include "core/bounds/bound.h"
#include "core/bounds/fairness.h"

/// The bounds where calls differ in size or in mean holding time.
namespace trunkline {

Bound mixedTiedBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);
Bound mixedPooledBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);

/// From the cuts alone, so it holds for any route.
Bound mixedCutBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);

/// The certificate of `pooled`, found to a small share of the loss: a reward that no policy exceeds on the
/// same network at any loads.
std::function<double(const RoutedNetwork&)> mixedRewardCeiling(const RoutedNetwork& network,
                                                               const Budget& budget);

FairnessBound mixedFairnessBound(const RoutedNetwork& network, const FairnessOptions& options,
                                 const Budget& budget);

} // namespace trunkline
