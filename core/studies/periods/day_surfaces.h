#pragma once

#include "core/studies/surface/surface.h"

namespace trunkline {

/// The day's surfaces for a route of `demand`, from those of each period. It has those that every period has.
SurfaceStudy daySurfaces(const Network& network, int demand, std::vector<SurfaceStudy> periods);

} // namespace trunkline
