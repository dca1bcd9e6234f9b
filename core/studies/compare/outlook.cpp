#include "core/studies/compare/outlook.h"

#include "core/bounds/headroom.h"
#include "core/studies/compare/time_limits.h"
#include "core/studies/compare/verdict.h"
#include "core/studies/methods.h"

namespace trunkline {
namespace {

/// Headroom grows with the loss and with the routes, so what was proved for more of either still holds.
std::optional<double> headroomBy(const Comparison& comparison, const Outlook* outlook) {
    const std::optional<Estimate> loss = bestLoss(comparison);
    const Bound* bound = comparison.bestBound();
    if (!outlook || !outlook->growth || !loss || !bound || policyAboveBound(comparison))
        return std::nullopt;
    const Outlook::Growth& growth = *outlook->growth;
    const bool holds = growth.atLoss >= loss->mean + loss->halfWidth && (growth.anyRoute || !bound->anyRoute);
    return holds ? std::optional(growth.headroom) : std::nullopt;
}

std::optional<Outlook::Growth> findGrowthLimit(Comparison& comparison, bool live, const Budget& budget) {
    const Bound& best = *comparison.bestBound();
    const std::optional<Estimate> loss = bestLoss(comparison);
    if (!loss || policyAboveBound(comparison))
        return std::nullopt;
    const double atLoss = loss->mean + loss->halfWidth;
    BoundOptions options = boundOptions(comparison.network->settings);
    options.anyRoute = best.anyRoute;
    const std::optional<Headroom> headroom = findHeadroom(*comparison.routed, best, atLoss, options, budget);

    const bool ranOutOfTime = headroom ? headroom->outcome == Outcome::TimeLimit
                                       : budget.exhausted() && budget.interruption() == Outcome::TimeLimit;
    if (ranOutOfTime && live)
        comparison.deferred.emplace_back(headroomName);
    else if (ranOutOfTime && !headroom)
        comparison.notices.emplace_back("The headroom was not found within the time limit.");
    else if (ranOutOfTime && !comparison.network->settings.timeLimit)
        comparison.notices.emplace_back("The headroom is valid, but a longer time limit may lower it.");
    return headroom ? std::optional(Outlook::Growth{headroom->share, atLoss, best.anyRoute}) : std::nullopt;
}

} // namespace

std::optional<double> headroomOf(const Comparison& comparison) {
    return headroomBy(comparison, comparison.outlook.get());
}

void addOutlook(Comparison& comparison, bool live, const Budget& budget) {
    const Bound* best = comparison.bestBound();
    if (!best || budget.exhausted() || comparison.routed->offeredReward() == 0)
        return;
    const TimeLimits limits(comparison.network->settings, live);
    std::erase(comparison.deferred, headroomName);
    const auto outlook = std::make_shared<Outlook>();
    outlook->growth =
        findGrowthLimit(comparison, live, budget.within(limits.forHeadroom(boundMethod(best->method))));
    comparison.outlook = tighterOutlook(comparison, outlook, comparison.outlook);
}

std::shared_ptr<const Outlook> tighterOutlook(const Comparison& comparison,
                                              const std::shared_ptr<const Outlook>& one,
                                              const std::shared_ptr<const Outlook>& other) {
    if (!one || !other)
        return one ? one : other;
    Outlook tighter = *one;
    const std::optional<double> first = headroomBy(comparison, one.get());
    const std::optional<double> second = headroomBy(comparison, other.get());
    if (second && (!first || *second < *first))
        tighter.growth = other->growth;
    return std::make_shared<const Outlook>(std::move(tighter));
}

} // namespace trunkline
