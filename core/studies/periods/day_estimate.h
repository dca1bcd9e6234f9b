#pragma once

#include "core/studies/planning/blocking_estimate.h"

namespace trunkline {

/// What `estimateBlocking` does for a network that lists periods.
BlockingEstimate estimateOverPeriods(const Network& network, const EstimateOptions& options,
                                     const Budget& budget, const StudyProgress& progress);

} // namespace trunkline
