#include "core/studies/planning/assumptions.h"

#include "core/model/periods.h"
#include "core/model/services.h"
#include "core/scenario/day.h"
#include "core/studies/day_mean.h"
#include "core/studies/methods.h"
#include "core/studies/shares.h"
#include "core/support/catalogue.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

constexpr AssumptionCase standardAssumptions{.name = "standard", .label = "Standard"};

constexpr AssumptionCase departures[] = {
    {.name = "fixed",
     .label = "Fixed times",
     .meaning = "Every call lasts exactly its demand's mean holding time.",
     .phrase = "fixed holding times",
     .isDefault = true,
     .law = HoldingLaw::Fixed},
    {.name = "lognormal",
     .label = "Lognormal times",
     .meaning =
         "Holding times are lognormal, with the same mean: many short calls, and a few very long ones.",
     .phrase = "lognormal holding times",
     .isDefault = true,
     .law = HoldingLaw::Lognormal},
    {.name = "retries",
     .label = "Retries",
     .meaning = "A caller who is refused may try again, and the call is lost only on giving up.",
     .phrase = "retries",
     .isDefault = true,
     .retries = true},
    {.name = "fixed-retries",
     .label = "Fixed, retries",
     .meaning = "Fixed holding times and retries together.",
     .phrase = "fixed times and retries",
     .law = HoldingLaw::Fixed,
     .retries = true},
    {.name = "lognormal-retries",
     .label = "Lognormal, retries",
     .meaning = "Lognormal holding times and retries together.",
     .phrase = "lognormal times and retries",
     .law = HoldingLaw::Lognormal,
     .retries = true},
};

std::vector<const AssumptionCase*> chosenCases(const std::vector<std::string>& names) {
    std::vector<const AssumptionCase*> cases{&standardAssumptions};
    for (const std::string& name : names)
        cases.push_back(&findRow(assumptionCases(), name, "case"));
    for (const AssumptionCase& each : departures)
        if (names.empty() && each.isDefault)
            cases.push_back(&each);
    return cases;
}

Habits habitsIn(const AssumptionCase& assumed, Habits habits) {
    habits.law = assumed.law;
    habits.retryChance = assumed.retries ? habits.retryChance : 0;
    return habits;
}

bool callsEarnUnequally(const RoutedNetwork& network) {
    const auto earning = [](const RoutedDemand& demand) { return demand.reward * demand.holdingTime; };
    return std::ranges::any_of(network.demands, [&](const RoutedDemand& demand) {
        return earning(demand) != earning(network.demands.front());
    });
}

AssumptionStudy studyScenario(const ScenarioRun& run, const AssumptionOptions& options) {
    const std::vector<const AssumptionCase*> cases = chosenCases(options.cases);
    const RoutedNetwork& routed = run.routed;
    checkHabits(options.habits);
    for (const AssumptionCase* assumed : cases)
        checkTimedRun(routed, habitsIn(*assumed, options.habits));
    Settings settings = run.network.settings;
    settings.bounds.emplace();
    if (!options.policies.empty())
        settings.policies = options.policies;
    requireFit(routed, settings);
    const ChosenMethods suitable = suitableMethods(settings, routed);
    const std::vector<const PolicyMethod*>& methods = suitable.policies;

    AssumptionStudy study{.habits = options.habits,
                          .services = routed.services,
                          .rewardsDiffer = callsEarnUnequally(routed),
                          .notices = routed.notices};
    study.notices.insert(study.notices.end(), suitable.notices.begin(), suitable.notices.end());
    const auto share = [&](double ofRow) {
        return (static_cast<double>(study.rows.size()) + ofRow) /
               static_cast<double>(methods.size() * cases.size());
    };
    const SimulationOptions length = simulationOptions(settings);
    for (const PolicyMethod* method : methods) {
        const std::string label(method->label);
        run.progress(share(0), "preparing " + label);
        const Policy policy = makePolicy(routed, method->name, policyOptions(settings), run.budget);
        for (const AssumptionCase* assumed : cases) {
            const bool standard = assumed == &standardAssumptions;
            const std::string subject = standard ? label : label + " with " + std::string(assumed->phrase);
            const auto report = [&](double done) { run.progress(share(done), "simulating " + subject); };
            report(0);
            const std::optional<TimedResult> result =
                standard ? asTimedResult(routed, simulate(routed, policy, length, run.budget))
                         : simulateTimed(routed, policy, habitsIn(*assumed, options.habits), length,
                                         run.budget, report);
            if (!result || run.budget.exhausted())
                return study;
            for (const std::string& notice : result->notices)
                study.notices.emplace_back(subject).append(": ").append(notice);
            study.rows.push_back({policy.name, assumed, *result});
            run.progress.show(study);
        }
    }
    study.complete = true;
    return study;
}

/// Each share is the day's part over the day's whole, so a busy period counts for more.
TimedResult resultOfDay(const Network& network, std::span<const AssumptionStudy> periods, std::size_t row) {
    const Services services = servicesOf(network);
    WeightedMean loss;
    WeightedMean blocking;
    WeightedMean attempts;
    WeightedMean rerouted;
    std::vector<WeightedMean> ofService(services.names.size());
    TimedResult day;
    for (int period = 0; period < std::ssize(periods); ++period) {
        const TimedResult& own = periods[period].rows[row].result;
        day.arrivals += own.arrivals;
        for (std::size_t index = 0; index < network.demands.size(); ++index) {
            const Demand& demand = network.demands[index];
            const double calls = periodShare(network, period) * rateIn(demand, period);
            loss.add(calls / serviceRateOf(network, demand) * demand.reward, own.loss);
            blocking.add(calls, own.blocking);
            attempts.add(calls, own.attempts);
            rerouted.add(calls * (1 - own.blocking.mean), own.rerouted);
            if (const int service = services.ofDemand[index]; !ofService.empty())
                ofService[service].add(calls, own.serviceBlocking[service]);
        }
    }
    day.loss = loss.estimate();
    day.blocking = blocking.estimate();
    day.attempts = std::max(1.0, attempts.mean());
    day.rerouted = rerouted.mean();
    for (const WeightedMean& service : ofService)
        day.serviceBlocking.push_back(service.estimate());
    return day;
}

} // namespace

std::span<const AssumptionCase> assumptionCases() {
    return departures;
}

const AssumptionCase& standardCase() {
    return standardAssumptions;
}

std::optional<Estimate> AssumptionStudy::change(const Row& row) const {
    const Row& standard = *std::ranges::find(rows, row.policy, &Row::policy);
    const Estimate& usual = standard.result.loss;
    if (row.assumed == standard.assumed || usual.mean <= usual.halfWidth)
        return std::nullopt;
    // The runs are independent, and this is the linearisation of their ratio.
    const double ratio = row.result.loss.mean / usual.mean;
    return Estimate{ratio - 1, std::hypot(row.result.loss.halfWidth, ratio * usual.halfWidth) / usual.mean};
}

AssumptionStudy studyAssumptions(const Network& network, const AssumptionOptions& options,
                                 const Budget& budget, const StudyProgress& progress) {
    requirePlanFor(network, options.policies);
    std::vector<AssumptionStudy> periods;
    runScenarios(network, scenariosOf(network), budget, progress,
                 [&](const ScenarioRun& run) { periods.push_back(studyScenario(run, options)); });
    return joinDay(network, std::move(periods), [&](AssumptionStudy& day) {
        // The day has the rows that every period has.
        const AssumptionStudy& shortest = *std::ranges::min_element(
            day.periods, {}, [](const AssumptionStudy& own) { return own.rows.size(); });
        for (const AssumptionStudy::Row& row : shortest.rows)
            day.rows.push_back({row.policy, row.assumed, resultOfDay(network, day.periods, day.rows.size())});
        day.habits = shortest.habits;
        day.services = shortest.services;
        day.rewardsDiffer = shortest.rewardsDiffer;
        day.complete = shortest.complete;
    });
}

} // namespace trunkline
