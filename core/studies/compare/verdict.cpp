#include "core/studies/compare/verdict.h"

#include "core/policies/names.h"
#include "core/studies/shares.h"

#include <algorithm>

namespace trunkline {
namespace {

/// An optimal policy's interval lies wholly above an exact bound in one run of 40. Two half-widths are about
/// four standard errors, which chance reaches in one run of several thousand.
constexpr double halfWidthsForAFault = 2;

/// Between the few percent at which networks are planned and the 16% that the paper's five nodes lose.
constexpr double smallLoss = 0.1;

} // namespace

Estimate lossAt(const Comparison& comparison, const Estimate& reward) {
    const double offered = comparison.routed ? comparison.routed->offeredReward() : 0;
    return {lostShare(reward.mean, offered), offered > 0 ? reward.halfWidth / offered : 0};
}

std::optional<Estimate> bestLoss(const Comparison& comparison) {
    const SimulationResult* best = comparison.bestPolicy();
    return best ? std::optional(lossAt(comparison, best->reward)) : std::nullopt;
}

std::optional<double> leastLoss(const Comparison& comparison) {
    const Bound* best = comparison.bestBound();
    return best ? std::optional(lossAt(comparison, {best->value}).mean) : std::nullopt;
}

std::optional<double> gapCeiling(const Comparison& comparison) {
    const Bound* bound = comparison.bestBound();
    const SimulationResult* policy = comparison.bestPolicy();
    if (!bound || !policy || policyAboveBound(comparison))
        return std::nullopt;
    // An estimate that chance has put above the bound earns no credit for that.
    return gapBetween(bound->value, std::min(policy->reward.mean, bound->value) - policy->reward.halfWidth);
}

const SimulationResult* policyAboveBound(const Comparison& comparison) {
    const Bound* bound = comparison.bestBound();
    if (!bound)
        return nullptr;
    const auto above = std::ranges::find_if(comparison.policies, [&](const SimulationResult& result) {
        return result.reward.mean - halfWidthsForAFault * result.reward.halfWidth >
               bound->value * (1 + negligibleShare);
    });
    return above == comparison.policies.end() ? nullptr : &*above;
}

bool tiesWithBest(const Comparison& comparison, const SimulationResult& result) {
    const SimulationResult* best = comparison.bestPolicy();
    return best && best != &result &&
           result.reward.mean + result.reward.halfWidth >= best->reward.mean - best->reward.halfWidth;
}

const SimulationResult* planResult(const Comparison& comparison) {
    const auto plan = std::ranges::find(comparison.policies, policyNames::planned, &SimulationResult::policy);
    return plan == comparison.policies.end() ? nullptr : &*plan;
}

std::optional<double> planSaving(const Comparison& comparison) {
    const SimulationResult* plan = planResult(comparison);
    if (!plan || comparison.policies.size() < 2)
        return std::nullopt;
    if (tiesWithBest(comparison, *plan))
        return 0;
    return lossAt(comparison, plan->reward).mean - lossAt(comparison, comparison.bestPolicy()->reward).mean;
}

std::optional<double> mostSaving(const Comparison& comparison) {
    const SimulationResult* plan = planResult(comparison);
    const std::optional<double> least = leastLoss(comparison);
    if (!plan || !least || policyAboveBound(comparison))
        return std::nullopt;
    const Estimate loss = lossAt(comparison, plan->reward);
    return std::max(0.0, zeroIfNegligible(std::min(1.0, loss.mean + loss.halfWidth) - *least));
}

std::optional<int> worstDemand(const Comparison& comparison, const SimulationResult& result) {
    std::optional<int> worst;
    for (int demand = 0; comparison.routed && demand < std::ssize(result.demands); ++demand)
        if (comparison.routed->demands[demand].load > 0 &&
            (!worst || result.demands[demand].blocking.mean > result.demands[*worst].blocking.mean))
            worst = demand;
    return worst;
}

std::vector<int> starvedDemands(const Comparison& comparison, const SimulationResult& result) {
    std::vector<int> starved;
    for (int demand = 0; comparison.routed && demand < std::ssize(result.demands); ++demand) {
        const auto [blocking, halfWidth] = result.demands[demand].blocking;
        if (comparison.routed->demands[demand].carriesLoad() &&
            1 - blocking + halfWidth < (1 - result.blocking.mean) / 2)
            starved.push_back(demand);
    }
    std::ranges::stable_sort(starved, std::greater(),
                             [&](int demand) { return result.demands[demand].blocking.mean; });
    return starved;
}

bool rewardsDiffer(const Comparison& comparison) {
    if (!comparison.routed)
        return false;
    std::optional<double> first;
    for (const RoutedDemand& demand : comparison.routed->demands) {
        if (demand.load == 0)
            continue;
        const double forAWholeCall = demand.reward * demand.holdingTime;
        if (first && *first != forAWholeCall)
            return true;
        first = forAWholeCall;
    }
    return false;
}

ComparisonMeasure usualMeasure(const Comparison& comparison) {
    if (!comparison.routed || comparison.routed->offeredReward() == 0)
        return ComparisonMeasure::Reward;
    const std::optional<Estimate> loss = bestLoss(comparison);
    const double known = loss ? loss->mean : leastLoss(comparison).value_or(1);
    return known < smallLoss ? ComparisonMeasure::Loss : ComparisonMeasure::Reward;
}

bool gapIsTelling(const Comparison& comparison) {
    return rewardsDiffer(comparison) || usualMeasure(comparison) == ComparisonMeasure::Reward;
}

} // namespace trunkline
