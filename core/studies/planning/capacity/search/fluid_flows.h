#pragma once

#include "core/studies/planning/capacity/search/design_space.h"

namespace trunkline {

/// Traffic as a fluid, split among its routes anew in each scenario.
struct FluidFlows {
    std::vector<double> peaks; ///< For each link, the circuits that it carries in its busiest scenario.

    /// For each scenario and link, the part of the link's unit cost that this scenario is to blame for.
    std::vector<std::vector<double>> prices;
};

/// By Frank and Wolfe's method, flows that make Σ unit cost × peak small, beyond what is installed. They are
/// only a start for balancePrices, so the maximum is smoothed and the solution is rough.
FluidFlows cheapestFlows(const DesignSpace& space, const Budget& budget);

} // namespace trunkline
