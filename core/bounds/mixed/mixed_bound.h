#pragma once

#include "core/bounds/base/bound.h"

/// The bounds where calls differ in size or in mean holding time.
namespace trunkline {

Bound mixedTiedBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);
Bound mixedPooledBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);

/// From the cuts alone, so it holds for any route if each demand with a path has a route.
Bound mixedCutBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);

/// Under every policy, Σ_demands cost × carried ≤ gain.
struct FairShareProof {
    std::vector<double> cost;
    double gain = 0;
    Outcome outcome = Outcome::Converged;
};

/// The proof that limits most the share which all demands can carry at once, to this share of the blocking.
FairShareProof mixedFairShare(const RoutedNetwork& network, bool cutsAlone, double tolerance,
                              const Budget& budget);

} // namespace trunkline
