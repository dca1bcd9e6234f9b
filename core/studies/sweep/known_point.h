#pragma once

#include "core/studies/compare/compare.h"
#include "core/studies/sweep/sweep.h"

namespace trunkline {

/// Gives a sweep's point the figures of a comparison of the same network, for the methods that both have.
/// A sweep's own runs are briefer, so the two would otherwise differ by chance.
void adoptComparison(SweepPoint& point, const Comparison& comparison);

} // namespace trunkline
