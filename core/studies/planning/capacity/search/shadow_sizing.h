#pragma once

#include "core/studies/planning/capacity/search/design_space.h"
#include "core/support/progress.h"

namespace trunkline {

/// Capacities at which every link's shadow prices balance its cost, and what the scenarios made of them.
struct ShadowBalance {
    /// Means over the last rounds of a scenario's ShadowRun, in the unit of DesignSpace::rates.
    struct Pressure {
        std::vector<double> prices; ///< For each link.
        double stake = 0;           ///< The worth of the calls that the targets allow to be lost.
        double miss = 0;            ///< The worth of those that were lost, over that.
    };

    std::vector<int> capacities;
    std::vector<double> sizes; ///< The same before rounding.
    std::vector<Pressure> scenarios;
};

/// Capacities for a policy that follows prices, not yet confirmed. At the least cost, the shadow prices of a
/// link's circuit in all scenarios add up to what it costs. So each link grows while they add up to more and
/// shrinks while they add up to less (stochastic approximation), starting from the cheapest fluid flows.
/// The `closed` links get no circuits. If the budget ends, the result means nothing.
ShadowBalance balanceShadowPrices(const DesignSpace& space, const std::vector<bool>& closed,
                                  const Budget& budget, const StudyProgress& progress);

} // namespace trunkline
