#include "core/studies/planning/capacity/search/scenario_trial.h"

#include "core/policies/names.h"
#include "core/studies/planning/capacity/search/lasting_congestion.h"
#include "core/studies/planning/trial.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// Empty where the demands that can be served all have one target, so that the policy is the usual one.
std::vector<double> targetsForPolicy(const std::vector<double>& targets) {
    const double least = std::ranges::min(targets);
    const bool equal =
        std::ranges::all_of(targets, [&](double target) { return target == least || target >= 1; });
    return equal ? std::vector<double>() : targets;
}

std::vector<double> overTargets(std::vector<double> blocking, const std::vector<double>& targets) {
    for (std::size_t demand = 0; demand < blocking.size(); ++demand)
        blocking[demand] = targets[demand] < 1 ? blocking[demand] / targets[demand] : 0;
    return blocking;
}

/// Student's interval is too short for a bursty run: with one burst more it would have twice the mean. So it
/// counts this many times.
constexpr double burstyInterval = 4;

bool isBursty(const RoutedNetwork& routed, const SimulationResult& result) {
    double lost = 0;
    double doubt = 0;
    for (std::size_t demand = 0; demand < routed.demands.size(); ++demand) {
        lost += routed.demands[demand].load * result.demands[demand].blocking.mean;
        doubt += routed.demands[demand].load * result.demands[demand].blocking.halfWidth;
    }
    return lost > 0 && doubt > lost;
}

} // namespace

int ScenarioTrial::worstDemand() const {
    return static_cast<int>(std::ranges::max_element(misses) - misses.begin());
}

bool ScenarioTrial::clearlyMissed(const std::vector<double>& targets) const {
    constexpr double halfWidths = 1.5; // Three standard errors, since there may be many demands.
    for (std::size_t demand = 0; demand < targets.size(); ++demand)
        if (const Estimate& blocking = result.demands[demand].blocking;
            blocking.mean - halfWidths * blocking.halfWidth > targets[demand])
            return true;
    return congests;
}

std::optional<ScenarioTrial> tryScenario(RoutedNetwork routed, const std::vector<double>& targets,
                                         const Settings& settings, const TrialPlan& plan,
                                         const Budget& budget, const StudyProgress& progress) {
    if (!routed.complete || budget.exhausted())
        return std::nullopt;
    progress(0, "making the policy " + std::string(policyMethod(plan.policy).label));
    PolicyOptions making = policyOptions(settings);
    making.targets = targetsForPolicy(targets);
    making.warmStart = plan.warmStart;
    const Policy policy = makePolicy(routed, plan.policy, making, budget);

    const std::int64_t fullArrivals = arrivalsToConfirm(routed, settings, targets);
    SimulationOptions options = simulationOptions(settings);
    options.arrivals = static_cast<std::int64_t>(std::ceil(plan.effort * static_cast<double>(fullArrivals)));
    options.seed += searchSeedOffset + plan.round;
    std::optional<SimulationResult> result = runPolicy(routed, policy, options, budget, progress);
    if (!result)
        return std::nullopt;
    std::vector<double> ceilings = blockingCeilings(*result, fullArrivals);
    const bool bursty = plan.effort >= 1 && isBursty(routed, *result);
    for (std::size_t demand = 0; bursty && demand < ceilings.size(); ++demand)
        ceilings[demand] += (burstyInterval - 1) * result->demands[demand].blocking.halfWidth;
    ScenarioTrial trial{.result = std::move(*result),
                        .misses = overTargets(std::move(ceilings), targets),
                        .warmStart = policy.warmStart,
                        .bursty = bursty};
    if (plan.effort >= 1 && plan.policy != policyNames::direct && !trial.clearlyMissed(targets)) {
        const double calm = std::max(std::ranges::min(targets), 2 * trial.result.blocking.mean);
        if (const std::optional<double> blocking =
                findLastingCongestion(routed, policy, calm, options, budget)) {
            trial.congests = true;
            trial.misses = overTargets(std::vector(targets.size(), *blocking), targets);
        }
    }
    trial.routed = std::move(routed);
    return budget.exhausted() ? std::nullopt : std::optional(std::move(trial));
}

} // namespace trunkline
