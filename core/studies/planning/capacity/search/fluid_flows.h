#pragma once

#include "core/studies/planning/capacity/search/design_space.h"

namespace trunkline {

/// Traffic as a fluid, split among its routes anew in each scenario.
struct FluidFlows {
    std::vector<double> peaks; ///< For each link, the circuits that it carries in its busiest scenario.

    /// For each scenario and link, the part of the link's rate that this scenario is to blame for.
    std::vector<std::vector<double>> prices;
};

/// Flows that avoid the `closed` links and make Σ rate × peak small, beyond what is installed. They are only
/// a start, so the maximum is smoothed and the solution is rough.
FluidFlows cheapestFlows(const DesignSpace& space, const std::vector<bool>& closed, const Budget& budget);

} // namespace trunkline
