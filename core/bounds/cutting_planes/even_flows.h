#pragma once

#include "core/bounds/relaxation/relaxation.h"

namespace trunkline {

/// Feasible, nearly optimal flows that favour first choices and treat equivalent routes equally.
/// A relaxation has many optima and the simplex method picks one at whim; these flows move smoothly with the
/// load. A `spread` above 1 gives up some reward to use alternatives more evenly still.
std::vector<double> evenFlows(const Relaxation& relaxation, const Budget& budget, double spread = 1);

} // namespace trunkline
