#pragma once

#include "core/studies/planning/capacity/dimensioning.h"
#include "core/studies/planning/capacity/search/design_search.h"

namespace trunkline {

/// Which designs to look for.
struct DesignWork {
    /// Those that are only there to compare with: for direct routing, for each demand's own peak, and without
    /// protection.
    bool comparisons = true;

    bool checks = true; ///< Whether the plan of the design must pass `checkPlan`, as one that is saved must.

    std::optional<DesignPart> part; ///< What is left of the search, where shards have done the rest.
};

/// Runs the search and the floor side by side. Otherwise it is as `dimension`.
Dimensioning certifiedDesign(const Network& network, const DimensionOptions& options, const DesignWork& work,
                             const Budget& budget, const StudyProgress& progress);

} // namespace trunkline
