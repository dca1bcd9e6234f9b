#pragma once

#include "core/bounds/relaxation/relaxation.h"

#include <optional>
#include <string>

namespace trunkline {

struct EvenFlows {
    std::vector<double> flows;

    /// The share of the last master's reward that was lost in making its flows feasible. The master's optimum
    /// is at least the true one, so this is about how far short of the best the flows may be.
    double shortfall = 0;
};

/// Feasible, nearly optimal flows that favour first choices and treat equivalent routes equally.
/// A relaxation has many optima and the simplex method picks one at whim; these flows move smoothly with the
/// load. A `spread` above 1 gives up some reward to use alternatives more evenly still.
/// They get a limited number of rounds rather than of seconds, so that the result does not depend on the
/// machine.
EvenFlows settleFlows(const Relaxation& relaxation, const Budget& budget, double spread = 1);

/// What to tell the user where the rounds ran out with a shortfall that could show in a result.
std::optional<std::string> unsettledNotice(const EvenFlows& even);

} // namespace trunkline
