#pragma once

#include "core/studies/surface/surface.h"

namespace trunkline {

/// For joinDay: the surfaces that every period has, for a route of `demand`.
void addDayMeans(const Network& network, int demand, SurfaceStudy& day);

} // namespace trunkline
