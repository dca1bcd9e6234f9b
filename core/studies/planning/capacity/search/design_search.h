#pragma once

#include "core/studies/planning/capacity/dimensioning.h"
#include "core/studies/planning/capacity/search/design_space.h"

namespace trunkline {

/// The cheapest design that the search could confirm under the space's policy. `onDesign` hears each one that
/// is cheaper than the last. Unset if the budget ends before the first. Throws InputError, naming the demand,
/// where a target cannot be met.
std::optional<Design> searchForDesign(const DesignSpace& space, const Budget& budget,
                                      const StudyProgress& progress,
                                      const std::function<void(const Design&)>& onDesign = {});

} // namespace trunkline
