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

/// A share of the full runs that confirm a design.
struct DesignPart {
    std::vector<std::vector<int>> failures; ///< The failed links of each. The intact network is always run.
    std::vector<int>
        start; ///< The capacities to add to. If empty, those that the whole search would try first.
};

/// Adds circuits until the part's runs meet their targets, and tries nothing cheaper. Otherwise it is as
/// searchForDesign.
std::optional<Design> confirmPart(const DesignSpace& space, const DesignPart& part, const Budget& budget,
                                  const StudyProgress& progress);

} // namespace trunkline
