#pragma once

#include "core/bounds/published/published.h"
#include "core/studies/surface/state_plane.h"

namespace trunkline {

/// The policy `dyn` as the paper derives it from `solved`, its program (9): in each state of a link, x/y,
/// where y is the share of time spent there and x the share spent there willing to take the route.
/// On a plane of two links, the first axis counts with `firstWeight` and the second with the rest.
Surface publishedSurface(const StatePlane& plane, const NetworkProgram& solved, double firstWeight);

} // namespace trunkline
