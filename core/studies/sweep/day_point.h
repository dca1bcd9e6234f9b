#pragma once

#include "core/studies/sweep/sweep.h"

namespace trunkline {

/// For joinDay. `network` is as it is at that point, and `followed` is the demand whose acceptance is
/// followed.
void addDayMeans(const Network& network, std::optional<int> followed, SweepPoint& day);

} // namespace trunkline
