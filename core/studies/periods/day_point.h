#pragma once

#include "core/studies/sweep/sweep.h"

namespace trunkline {

/// A sweep's point for the whole day, from that of each period. `network` is as it is at that point, and
/// `followed` is the demand whose acceptance is followed.
SweepPoint dayPoint(const Network& network, std::optional<int> followed, std::vector<SweepPoint> periods);

} // namespace trunkline
