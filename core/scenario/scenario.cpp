#include "core/scenario/scenario.h"

#include "core/model/periods.h"
#include "core/model/validation.h"
#include "core/support/budget_share.h"

namespace trunkline {
namespace {

/// For scenario `place` of `count`. A lone scenario is the whole study, so its findings are heard.
StudyProgress progressIn(const Network& network, const Scenario& scenario, const StudyProgress& whole,
                         int place, int count) {
    if (count == 1)
        return whole;
    const std::string prefix = network.periods.empty() ? "" : network.periods[scenario.period].id + ": ";
    return {[=, &whole](double share, const std::string& activity) {
        whole((place + share) / count, prefix + activity);
    }};
}

} // namespace

std::vector<Scenario> scenariosOf(const Network& network, const OutageKinds& failures) {
    requireValid(network); // Taking one period's rates would hide a fault in the others, or stumble over it.
    std::vector<Outage> outages = outagesOf(network, failures);
    outages.emplace(outages.begin());
    std::vector<Scenario> scenarios;
    for (const Outage& outage : outages)
        for (int period = 0; period < periodCount(network); ++period)
            scenarios.push_back({period, outage});
    return scenarios;
}

Network inScenario(Network network, const Scenario& scenario) {
    for (const int link : scenario.outage.links)
        network.links[link].enabled = false;
    return inPeriod(std::move(network), scenario.period);
}

std::string scenarioText(const Network& network, int period, const Outage& outage) {
    return (periodCount(network) > 1 ? " in period " + network.periods[period].id : "") +
           (outage.empty() ? "" : " after " + outage.label() + " fails");
}

void runScenarios(const Network& network, std::span<const Scenario> scenarios, const Budget& budget,
                  const StudyProgress& progress, const std::function<void(ScenarioRun&)>& work,
                  const Division& division) {
    requireShard(division.shard);
    std::vector<const Scenario*> own;
    for (const Scenario& scenario : scenarios)
        if (division.shard.takes(scenario.outage))
            own.push_back(&scenario);
    const auto count = static_cast<int>(own.size());

    const auto run = [&](const Scenario& scenario, const Budget& share, const StudyProgress& part) {
        ScenarioRun turn{scenario, inScenario(network, scenario), share, part};
        turn.routed = routeNetwork(turn.network, budget.stop);
        work(turn);
    };
    if (division.sideBySide)
        return parallelFor(count, budget, [&](int place) {
            if (!budget.exhausted())
                run(*own[place], budget.onThreads(1), {});
        });
    for (int place = 0; place < count; ++place)
        run(*own[place], shareOfTime(budget, 1.0 / (count - place)),
            progressIn(network, *own[place], progress, place, count));
}

} // namespace trunkline
