#include "core/studies/planning/capacity/growth.h"

#include "core/policies/catalogue.h"
#include "core/studies/planning/planning_text.h"
#include "core/studies/planning/trial.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// Bisection ends when the bracket's ends are within this ratio; short runs can tell no closer loads apart.
constexpr double growthResolution = 1.005;

/// The share of a full run that each step of the search takes.
constexpr double searchEffort = 0.2;

/// The first stride suits a network that is near its target. Squaring it soon reaches one that is not.
constexpr double firstStride = 1.1;
constexpr double longestStride = 10;

/// Each failed confirmation steps back this many times as far, in logarithms, as the one before.
constexpr double retreatGrowth = 1.5;

/// A target that is missed at this share of the traffic is missed for another reason than the load.
constexpr double lightestFactor = 1e-6;

} // namespace

Growth findGrowth(const Network& network, double target, const std::string& policy, const Budget& budget,
                  const StudyProgress& progress) {
    Growth growth{target, std::string(policyMethod(policy).name)};
    const RoutedNetwork routed = routeNetwork(network, budget.stop);
    if (!routed.complete || budget.exhausted())
        return growth;
    requireServable(network, routed);

    // Unset if the budget ends.
    const auto tryAt = [&](double factor, double effort) -> std::optional<Growth::Trial> {
        const RoutedNetwork scaled = withLoadScaled(routed, factor);
        const std::int64_t fullArrivals = arrivalsToConfirm(scaled, network.settings, target);
        SimulationOptions options = simulationOptions(network.settings);
        options.arrivals = static_cast<std::int64_t>(std::ceil(effort * static_cast<double>(fullArrivals)));
        options.seed += searchSeedOffset;
        const auto done = static_cast<double>(growth.trials.size());
        const auto result = tryPolicy(scaled, policy, network.settings, options, budget,
                                      progress.part(shareAfterRounds(done), shareAfterRounds(done + 1)));
        if (!result)
            return std::nullopt;
        const std::vector<double> ceilings = blockingCeilings(*result, fullArrivals);
        const auto worst = static_cast<int>(std::ranges::max_element(ceilings) - ceilings.begin());
        const Growth::Trial trial{factor, worst, result->demands[worst].blocking, ceilings[worst] <= target};
        if (!trial.met && factor < lightestFactor)
            throw InputError("the target of " + targetText(target) + " cannot be met for " +
                             demandName(network, worst) + " under " +
                             std::string(policyMethod(policy).label) + ", however light the traffic");
        std::erase_if(growth.trials, [&](const Growth::Trial& earlier) { return earlier.factor == factor; });
        growth.trials.insert(std::ranges::upper_bound(growth.trials, factor, {}, &Growth::Trial::factor),
                             trial);
        return trial;
    };

    // Exponential search until the limit is bracketed, then bisection, all on short runs.
    double met = 0;
    double missed = 0;
    for (double factor = 1, stride = firstStride; met == 0 || missed == 0 || missed > growthResolution * met;
         stride = std::min(stride * stride, longestStride)) {
        const std::optional<Growth::Trial> trial = tryAt(factor, searchEffort);
        if (!trial)
            return growth;
        (trial->met ? met : missed) = factor;
        factor = missed == 0 ? met * stride : met == 0 ? missed / stride : std::sqrt(met * missed);
    }
    for (double stride = growthResolution; !budget.exhausted();
         met /= stride, stride = std::pow(stride, retreatGrowth)) {
        if (const std::optional<Growth::Trial> trial = tryAt(met, 1); trial && trial->met) {
            growth.limit = trial;
            break;
        }
    }
    return growth;
}

Findings findingsOf(const Network& network, const Growth& growth) {
    Findings findings{.table = {"The worst blocking at each load tried",
                                {{"factor", "Factor", 4, false, Rounding::Down},
                                 {"offered_load", "Erlangs", 5, false, Rounding::Down},
                                 {"worst_demand", "Worst demand"},
                                 {"blocking", "Blocking", 3, true},
                                 {"half_width", "± 95%", 2, true, Rounding::Up},
                                 {"met", "Target met"}}}};
    for (const Growth::Trial& trial : growth.trials)
        findings.table.rows.push_back({trial.factor, trial.factor * offeredLoad(network),
                                       demandName(network, trial.worstDemand), trial.blocking.mean,
                                       trial.blocking.halfWidth, trial.met ? "yes" : "no"});
    if (!growth.limit)
        return {{"Stopped before the limit was confirmed."}, findings.table};

    const double factor = growth.limit->factor;
    const std::string under = "Under " + std::string(policyMethod(growth.policy).label);
    // The target is confirmed at this load and no higher, so each figure rounds towards less traffic.
    const std::string change =
        percentText(zeroIfNegligible(std::abs(factor - 1)), 2, factor >= 1 ? Rounding::Down : Rounding::Up) +
        ", to " + significantText(factor * offeredLoad(network), 4, Rounding::Down) + " erlangs";
    findings.sentences = {factor >= 1
                              ? under + ", traffic can grow by " + change +
                                    ", before a demand loses more than " + targetText(growth.target) + "."
                              : under + ", the target of " + targetText(growth.target) +
                                    " is missed already: traffic would have to fall by " + change + ".",
                          "The first to miss it is " + demandName(network, growth.limit->worstDemand) + "."};
    return findings;
}

} // namespace trunkline
