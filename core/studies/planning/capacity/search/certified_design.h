#pragma once

#include "core/studies/planning/capacity/dimensioning.h"

namespace trunkline {

/// Whether to find the designs that are only there to compare with: for direct routing, for each demand's own
/// peak, and without protection.
enum class Comparisons { None, All };

/// Runs the search and the floor side by side. Otherwise it is as `dimension`.
Dimensioning certifiedDesign(const Network& network, const DimensionOptions& options, Comparisons comparisons,
                             const Budget& budget, const StudyProgress& progress,
                             const DimensioningListener& listener = {});

} // namespace trunkline
