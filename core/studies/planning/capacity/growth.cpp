#include "core/studies/planning/capacity/growth.h"

#include "core/policies/catalogue.h"
#include "core/studies/planning/trial.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

Growth findGrowth(const Network& network, double target, const std::string& policy, const Budget& budget,
                  const StudyProgress& progress) {
    Growth growth{target, std::string(policyMethod(policy).name)};
    const RoutedNetwork routed = routeNetwork(network, budget.stop);
    if (budget.exhausted())
        return growth;
    requireServable(network, routed);

    // Unset if the budget ends.
    const auto tryAt = [&](double factor, double effort) -> std::optional<Growth::Trial> {
        const RoutedNetwork scaled = withLoadScaled(routed, factor);
        const std::int64_t fullArrivals = arrivalsToConfirm(scaled, network.settings, target);
        SimulationOptions options = simulationOptions(network.settings);
        options.arrivals = static_cast<std::int64_t>(std::ceil(effort * static_cast<double>(fullArrivals)));
        options.seed += 1000;
        const auto done = static_cast<double>(growth.trials.size());
        const auto result = tryPolicy(scaled, policy, network.settings, options, budget,
                                      progress.part(done / (done + 4), (done + 1) / (done + 5)));
        if (!result)
            return std::nullopt;
        const std::vector<double> ceilings = blockingCeilings(*result, fullArrivals);
        const auto worst = static_cast<int>(std::ranges::max_element(ceilings) - ceilings.begin());
        const Growth::Trial trial{factor, worst, result->demands[worst].blocking, ceilings[worst] <= target};
        if (!trial.met && factor < 1e-6)
            throw InputError("the target of " + percentText(target) + " cannot be met for " +
                             demandName(network, worst) + " under " +
                             std::string(policyMethod(policy).label) + ", however light the traffic");
        std::erase_if(growth.trials, [&](const Growth::Trial& earlier) { return earlier.factor == factor; });
        growth.trials.insert(std::ranges::upper_bound(growth.trials, factor, {}, &Growth::Trial::factor),
                             trial);
        return trial;
    };

    // Ever longer strides until the limit is bracketed, then bisection, all on short runs.
    constexpr double resolution = 1.005;
    double met = 0;
    double missed = 0;
    for (double factor = 1, stride = 1.1; met == 0 || missed == 0 || missed > resolution * met;
         stride = std::min(stride * stride, 10.0)) {
        const std::optional<Growth::Trial> trial = tryAt(factor, 0.2);
        if (!trial)
            return growth;
        (trial->met ? met : missed) = factor;
        factor = missed == 0 ? met * stride : met == 0 ? missed / stride : std::sqrt(met * missed);
    }
    for (double stride = resolution; !budget.exhausted(); met /= stride, stride = std::pow(stride, 1.5)) {
        if (const std::optional<Growth::Trial> trial = tryAt(met, 1); trial && trial->met) {
            growth.limit = trial;
            break;
        }
    }
    return growth;
}

Findings findingsOf(const Network& network, const Growth& growth) {
    Findings findings{.table = {"The worst blocking at each load tried",
                                {{"factor", "Factor", 4},
                                 {"offered_load", "Erlangs", 5},
                                 {"worst_demand", "Worst demand"},
                                 {"blocking", "Blocking", 3, true},
                                 {"half_width", "± 95%", 2, true},
                                 {"met", "Target met"}}}};
    for (const Growth::Trial& trial : growth.trials)
        findings.table.rows.push_back({trial.factor, trial.factor * offeredLoad(network),
                                       demandName(network, trial.worstDemand), trial.blocking.mean,
                                       trial.blocking.halfWidth, trial.met ? "yes" : "no"});
    if (!growth.limit)
        return {{"Stopped before the limit was confirmed."}, findings.table};

    const double factor = growth.limit->factor;
    const std::string under = "Under " + std::string(policyMethod(growth.policy).label);
    const std::string change = percentText(std::abs(factor - 1), 2) + ", to " +
                               significantText(factor * offeredLoad(network), 4) + " erlangs";
    findings.sentences = {factor >= 1
                              ? under + ", traffic can grow by " + change +
                                    ", before a demand loses more than " + percentText(growth.target) + "."
                              : under + ", the target of " + percentText(growth.target) +
                                    " is missed already: traffic would have to fall by " + change + ".",
                          "The first to miss it is " + demandName(network, growth.limit->worstDemand) + "."};
    return findings;
}

} // namespace trunkline
