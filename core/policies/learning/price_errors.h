#pragma once

#include "core/prices/link_prices.h"
#include "core/simulation/engine/coupled_run.h"

#include <span>
#include <vector>

namespace trunkline {

/// What a run shows of a price table's errors, at the decisions that a small change of prices would turn.
struct PriceErrors {
    /// A link that one of a decision's two options holds and the other does not.
    struct Term {
        int link = 0;
        int occupancy = 0;

        /// How much a relative change in its price adds to the rival's cost over the choice's.
        double weight = 0;
    };

    struct Decision {
        std::size_t endTerm = 0; ///< Its terms begin where those of the decision before it end.

        /// What the rival would really have cost over the choice, less what the prices say.
        double error = 0;

        double width = 0; ///< Of the band of margins that count as close. Wide bands hold more decisions.
        double time = 0;  ///< In holding times.
    };

    std::vector<Term> terms;
    std::vector<Decision> decisions;
    std::int64_t lostCalls = 0;
};

/// Routes `arrivals` calls by the prices, admitting those whose `worth` exceeds the cost, and measures the
/// errors by perturbation analysis in its adjoint form.
///
/// Let δ(l, t) be what one call fewer on link l at time t would really have gained, less the link's price. It
/// dies away as exp(−t), as that call would have ended. It grows by what the missing call would have saved
/// each arrival, and falls by what the prices expect it to save. And at a close decision the missing call
/// would have moved a new one from one route to the other, which passes δ on between their links. One pass
/// backwards through the run gives δ for all links at once, with noise from a link's neighbours only. So
/// unlike the reward of the whole network it is no harder to measure on a large one.
PriceErrors measurePriceErrors(CoupledRun& run, double load, const LinkPrices& prices,
                               std::span<const double> worth, std::int64_t arrivals, const Budget& budget);

} // namespace trunkline
