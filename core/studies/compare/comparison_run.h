#pragma once

#include "core/scenario/scenario.h"
#include "core/studies/compare/compare.h"

namespace trunkline {

/// What `compare` does in each period. It takes the run's network and routes for its result.
Comparison compareScenario(ScenarioRun& run, const CompareOptions& options);

} // namespace trunkline
