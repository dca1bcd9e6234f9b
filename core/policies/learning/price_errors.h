#pragma once

#include "core/prices/link_prices.h"
#include "core/simulation/engine/coupled_run.h"

#include <span>
#include <vector>

namespace trunkline {

/// What a run shows of a price table's errors, at the close decisions: those that a small change of prices
/// would turn from the *choice* to a *rival*. Either may be a route or a refusal. The rival's *margin* is its
/// cost less the choice's.
struct PriceErrors {
    /// A link that one of the two holds and the other does not.
    struct Term {
        int link = 0;
        int occupancy = 0;
        double slope = 0; ///< ∂ margin / ∂ log price.
    };

    struct Decision {
        std::size_t endTerm = 0; ///< Its terms follow those of the decision before it.
        double error = 0;        ///< The true margin, less the one that the prices give.
        double width = 0; ///< Of the band of margins that count as close. Wide bands hold more decisions.
        double time = 0;  ///< In holding times.
    };

    std::vector<Term> terms;
    std::vector<Decision> decisions;
    std::int64_t lostCalls = 0;
};

/// Routes `arrivals` calls by the prices, each with its demand's reward, and measures the errors by
/// perturbation analysis. Its noise comes from a link's neighbours only, so unlike that of the whole
/// network's reward it does not grow with the network. Empty if the budget ends.
PriceErrors measurePriceErrors(CoupledRun& run, const LinkPrices& prices, std::span<const double> rewards,
                               std::int64_t arrivals, const Budget& budget);

} // namespace trunkline
