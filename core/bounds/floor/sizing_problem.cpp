#include "core/bounds/floor/sizing_problem.h"

#include "core/model/periods.h"
#include "core/support/limits.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

/// The intact network first, then the working links between each pair of nodes.
std::vector<std::vector<int>> failuresOf(const SizingProblem& problem) {
    std::vector<std::vector<int>> failures(1);
    if (problem.failureTargets.empty())
        return failures;
    std::map<std::pair<int, int>, std::size_t> placeOf;
    for (int index = 0; index < std::ssize(problem.network.links); ++index) {
        const Link& link = problem.network.links[index];
        if (!link.enabled)
            continue;
        const auto [entry, isNew] = placeOf.try_emplace(std::minmax(link.from, link.to), failures.size());
        if (isNew)
            failures.emplace_back();
        failures[entry->second].push_back(index);
    }
    return failures;
}

Scenario scenarioIn(const SizingProblem& problem, Scenario scenario, int period) {
    const Network& network = problem.network;
    scenario.period = period;
    scenario.targets = scenario.failedLinks.empty() ? problem.targets : problem.failureTargets;
    for (std::size_t index = 0; index < network.demands.size(); ++index) {
        RoutedDemand& demand = scenario.routed.demands[index];
        demand.load = rateIn(network.demands[index], period) / serviceRateOf(network, network.demands[index]);
        if (!demand.carriesLoad())
            scenario.targets.at(index) = 1;
    }
    return scenario;
}

} // namespace

Network ampleNetwork(const SizingProblem& problem, const std::vector<int>& failedLinks) {
    Network ample = atPeaks(problem.network);
    for (Link& link : ample.links)
        link.capacity = limits::circuits;
    for (const int link : failedLinks)
        ample.links[link].enabled = false;
    return ample;
}

std::vector<Scenario> scenariosOf(const SizingProblem& problem, const std::stop_token& stop) {
    std::vector<Scenario> scenarios;
    for (const std::vector<int>& failedLinks : failuresOf(problem)) {
        const Scenario atPeak{.failedLinks = failedLinks,
                              .routed = routeNetwork(ampleNetwork(problem, failedLinks), stop)};
        if (!atPeak.routed.complete)
            break;
        for (int period = 0; period < periodCount(problem.network); ++period)
            scenarios.push_back(scenarioIn(problem, atPeak, period));
    }
    return scenarios;
}

int installedCircuits(const SizingProblem& problem, int link) {
    const Link& own = problem.network.links[link];
    return problem.keepInstalled && own.enabled ? own.capacity : 0;
}

std::vector<CapacityModule> modulesOf(const SizingProblem& problem, int link) {
    const Link& own = problem.network.links[link];
    return own.modules.empty() ? std::vector<CapacityModule>{{problem.module, problem.module * own.cost}}
                               : own.modules;
}

} // namespace trunkline
