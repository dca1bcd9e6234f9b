#pragma once

#include "core/studies/planning/capacity/search/design_space.h"
#include "core/studies/planning/plan/scenario_trial.h"

namespace trunkline {

/// The repair that needs no model. Each demand that missed its target in the trial gets so many `deviations`
/// more circuits along its first choice, which is opened if the demand had no route. No link grows beyond
/// room for every call that could come to it, so this leaves `capacities` alone once circuits cannot be what
/// is lacking.
void widenFirstChoices(const DesignSpace& space, const SizingScenario& scenario, const ScenarioTrial& trial,
                       double deviations, std::vector<int>& capacities);

} // namespace trunkline
