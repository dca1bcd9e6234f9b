#pragma once

#include "core/simulation/policy.h"
#include "core/studies/surface/state_plane.h"

namespace trunkline {

/// What the policy says in each state of the plane, and the reserves that this implies.
Surface ruleSurface(const StatePlane& plane, const Policy& policy, OtherLinks others);

} // namespace trunkline
