#pragma once

#include "core/studies/planning/capacity/search/design_space.h"
#include "core/support/progress.h"

namespace trunkline {

/// Capacities at which every link's prices balance its cost, and what the scenarios made of them.
struct PriceBalance {
    /// Means over the last rounds of a scenario's PricedRun, in the unit of DesignSpace::unitCosts.
    struct Means {
        std::vector<double> prices; ///< For each link.
        double allowedLoss = 0;     ///< Σ weight × load × target.
        double miss = 0;            ///< Σ weight × load × blocking, over that.
    };

    std::vector<int> capacities;
    std::vector<double> sizes; ///< The same before rounding.
    std::vector<Means> scenarios;
};

/// Capacities for a policy that follows prices, not yet confirmed. At the least cost (Karush, Kuhn and
/// Tucker),
///
///     Σ over scenarios of the mean price of a circuit on a link = its unit cost
///
/// So each link grows while the sum is greater and shrinks while it is less (stochastic approximation),
/// starting from the cheapest fluid flows. If the budget ends, the result means nothing.
PriceBalance balancePrices(const DesignSpace& space, const Budget& budget, const StudyProgress& progress);

} // namespace trunkline
