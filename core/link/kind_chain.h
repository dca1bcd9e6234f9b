#pragma once

#include "core/link/kind_states.h"
#include "core/link/ranked_classes.h"
#include "core/support/budget.h"

#include <limits>

namespace trunkline {

/// An admission rule, and what it achieves.
struct KindSolution {
    double gain = 0;
    double ceiling = 0; ///< No rule earns more. It is the gain, to rounding, once the rule is the best.
    std::vector<double> values; ///< The relative value h of each state, from which the prices come.
    std::vector<double> chance; ///< The share of the time in each state.
    std::vector<std::vector<double>> admitted; ///< The erlangs of each kind that are admitted in each state.
    std::vector<double> inProgress;            ///< The mean calls of each kind.
    double work = 0;                           ///< The multiplications that finding it took.
};

/// The decision process of one link with several kinds of call. With a group for each kind it is the link's
/// exact problem.
///
/// Where kinds share a group, the state does not say which of them holds the group's circuits. The rule may
/// then choose that too, afresh in each state, so the process is a relaxation: its ceiling still holds for
/// the link, but its prices are not meant for routing.
class KindChain : public KindStates {
public:
    using KindStates::KindStates;

    /// What a call must earn to be admitted: μ (h(now) − h(after)), or infinity if it does not fit.
    double price(std::span<const double> values, int state, int kind) const {
        const int next = after(state, kind);
        return next == none ? std::numeric_limits<double>::infinity()
                            : (values[state] - values[next]) / this->kind(kind).holdingTime;
    }

    /// The rule that earns most, by policy iteration. The values of a similar problem save steps. A call of
    /// each kind earns its one of `multipliers` while in progress, beside its class's value; that differs
    /// from raising the value only where kinds share a group. If the budget ends, the rule is the best so
    /// far.
    KindSolution bestRule(std::span<const KindClass> classes, std::span<const double> startingValues = {},
                          std::span<const double> multipliers = {}, const Budget& budget = {}) const;
};

} // namespace trunkline
