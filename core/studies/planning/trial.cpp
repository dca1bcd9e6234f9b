#include "core/studies/planning/trial.h"

#include "core/policies/catalogue.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// The losses that a demand at the target is to see in a run. N independent losses give its blocking to about
/// 2/√N, so these are 20% and 6%.
constexpr double fewestLosses = 100;
constexpr double ampleLosses = 1000;

/// Losses come in bursts that last about a holding time, so an ample run also spans this many holding times
/// for each unit of 1/target.
constexpr double ampleHoldingTimes = 40;

// These trade time for precision.
constexpr double shortestRun = 4e5;
constexpr double longestAmpleRun = 3e7;
constexpr double longestRun = 1e9;

} // namespace

double arrivalsInLongestCall(const RoutedNetwork& network) {
    double rate = 0;
    double longest = 0;
    for (const RoutedDemand& demand : network.demands) {
        rate += demand.arrivalRate();
        longest = std::max(longest, demand.load > 0 ? demand.holdingTime : 0);
    }
    return rate * longest;
}

std::optional<SimulationResult> tryPolicy(const RoutedNetwork& network, const std::string& policy,
                                          const Settings& settings, const SimulationOptions& options,
                                          const Budget& budget, const StudyProgress& progress) {
    if (!network.complete || budget.exhausted())
        return std::nullopt;
    return runPolicy(network, makePolicy(network, policy, policyOptions(settings), budget), options, budget,
                     progress);
}

std::optional<SimulationResult> runPolicy(const RoutedNetwork& network, const Policy& policy,
                                          const SimulationOptions& options, const Budget& budget,
                                          const StudyProgress& progress) {
    const std::string activity = "simulating " + std::string(policyMethod(policy.name).label);
    Simulation simulation(network, policy, options);
    while (!simulation.finished() && !budget.exhausted()) {
        progress(simulation.progress(), activity);
        simulation.advance(budget);
    }
    return budget.exhausted() ? std::nullopt : std::optional(simulation.result());
}

std::int64_t arrivalsToConfirm(const RoutedNetwork& network, const Settings& settings,
                               const std::vector<double>& targets) {
    const double strictest = targets.empty() ? 1 : std::ranges::min(targets);
    return strictest < 1 ? arrivalsToConfirm(network, settings, strictest)
                         : static_cast<std::int64_t>(shortestRun);
}

std::int64_t arrivalsToConfirm(const RoutedNetwork& network, const Settings& settings, double target) {
    requireTarget(target);
    if (settings.arrivals)
        return *settings.arrivals;
    const auto demands = static_cast<double>(
        std::ranges::count_if(network.demands, [](const RoutedDemand& demand) { return demand.load > 0; }));
    const double least = fewestLosses * demands / target;
    const double ample =
        std::max(ampleLosses * demands, ampleHoldingTimes * arrivalsInLongestCall(network)) / target;
    if (least > longestRun)
        throw InputError("a blocking of " + exactText(target) +
                         " is too rare to confirm by simulation: it would take " + significantText(least, 1) +
                         " calls a run");
    return static_cast<std::int64_t>(std::max({least, std::min(ample, longestAmpleRun), shortestRun}));
}

std::vector<double> blockingCeilings(const SimulationResult& result, std::int64_t fullArrivals) {
    const double narrowing =
        std::sqrt(std::min(1.0, static_cast<double>(result.arrivals) / static_cast<double>(fullArrivals)));
    std::vector<double> ceilings(result.demands.size());
    std::ranges::transform(result.demands, ceilings.begin(), [&](const DemandResult& demand) {
        return demand.blocking.mean + narrowing * demand.blocking.halfWidth;
    });
    return ceilings;
}

void requireServable(const Network& network, const RoutedNetwork& routed) {
    if (routed.offeredLoad() == 0)
        throw InputError("no traffic is offered, so there is no blocking to plan for");
    for (int index = 0; index < std::ssize(routed.demands); ++index)
        if (routed.demands[index].load > 0 && routed.demands[index].routeCount == 0)
            throw InputError("the target cannot be met for " + demandName(network, index) +
                             ", which has no route; add a link or allow longer routes");
}

} // namespace trunkline
