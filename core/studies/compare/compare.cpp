#include "core/studies/compare/compare.h"

#include "core/studies/shares.h"

#include <algorithm>

namespace trunkline {

const Bound* Comparison::bestBound() const {
    const auto best = std::ranges::min_element(bounds, {}, &Bound::value);
    return best == bounds.end() ? nullptr : &*best;
}

const SimulationResult* Comparison::bestPolicy() const {
    const auto best = std::ranges::max_element(
        policies, {}, [](const SimulationResult& result) { return result.reward.mean; });
    return best == policies.end() ? nullptr : &*best;
}

std::optional<double> Comparison::gap() const {
    return bestBound() && bestPolicy() ? gapBetween(bestBound()->value, bestPolicy()->reward.mean)
                                       : std::nullopt;
}

std::optional<double> gapBetween(double bound, double reward) {
    if (reward > 0)
        return excessOver(bound, reward);
    return bound > 0 ? std::nullopt : std::optional(0.0);
}

} // namespace trunkline
