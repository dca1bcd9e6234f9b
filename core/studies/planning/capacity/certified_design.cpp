#include "core/studies/planning/capacity/certified_design.h"

#include "core/bounds/floor/floor.h"
#include "core/model/periods.h"
#include "core/model/plan.h"
#include "core/policies/catalogue.h"
#include "core/studies/planning/trial.h"
#include "core/support/text.h"

#include <algorithm>
#include <mutex>

namespace trunkline {
namespace {

/// Direct routing takes about this share of the time that a policy does which reroutes.
constexpr double directShareOfWork = 0.15;

/// A search is made again, with other random numbers, if its design is proved to miss a target.
constexpr int mostSearches = 4;

std::vector<UnprotectableDemand> unprotectableDemands(const std::vector<SizingScenario>& scenarios) {
    std::vector<UnprotectableDemand> demands;
    for (int index = 0; index < std::ssize(scenarios.front().routed.demands); ++index) {
        std::vector<std::string> failures;
        for (const SizingScenario& scenario : scenarios)
            if (const RoutedDemand& demand = scenario.routed.demands[index];
                demand.load > 0 && demand.routeCount == 0 && !scenario.outage.takesAnEndOf(demand))
                failures.push_back(scenario.outage.label());
        failures.erase(std::unique(failures.begin(), failures.end()), failures.end());
        if (!failures.empty())
            demands.push_back({index, std::move(failures)});
    }
    return demands;
}

/// The result so far, which the floor and the search add to from their threads.
class SharedResult {
public:
    SharedResult(const Network& network, Dimensioning result, const StudyProgress& progress)
        : network_(network), result_(std::move(result)), progress_(progress) {}

    template <class Change>
    void change(const Change& apply) {
        const std::scoped_lock lock(mutex_);
        apply(result_);
        result_.steps.push_back({stopwatch_.seconds(), result_.floor,
                                 result_.design ? std::optional(result_.design->cost) : std::nullopt});
        progress_.show(network_, result_);
        progress_(share_, activity_ + gapText());
    }

    /// It adds the gap to each activity.
    StudyProgress progress() {
        return {[this](double share, const std::string& activity) {
            const std::scoped_lock lock(mutex_);
            share_ = std::max(share_, share);
            activity_ = activity;
            progress_(share_, activity_ + gapText());
        }};
    }

    /// Only while no other thread can change it.
    const Dimensioning& result() const { return result_; }

private:
    std::string gapText() const {
        const std::string floor = significantText(result_.floor, 4, Rounding::Down);
        if (!result_.design)
            return result_.floor > 0 ? "; the floor is " + floor : "";
        const std::optional<double> above = result_.aboveFloor();
        return "; best " + significantText(result_.design->cost, 4) +
               (above ? ", " + percentText(*above, 2, Rounding::Up) + " above the floor of " + floor : "");
    }

    std::mutex mutex_;
    const Network& network_;
    Dimensioning result_;
    const StudyProgress& progress_;
    Stopwatch stopwatch_;
    double share_ = 0;
    std::string activity_ = "finding the floor";
};

/// A design for a variant of the problem, to compare with. Unset if none is found.
std::optional<Design> designFor(const SizingProblem& problem, const std::string& policy, const Budget& budget,
                                const StudyProgress& progress) {
    std::vector<SizingScenario> scenarios = sizingScenarios(problem, budget.stop);
    if (budget.exhausted())
        return std::nullopt;
    try {
        return searchForDesign(DesignSpace(problem, std::move(scenarios), policy), budget, progress);
    } catch (const NoDesignFound&) {
        return std::nullopt; // The design that was asked for stands without it.
    }
}

/// Direct routing comes first: it is quick, and gives a stop something to keep.
void searchAll(const SizingProblem& problem, const std::vector<SizingScenario>& scenarios,
               const std::string& policy, const DesignWork& work, const Budget& budget,
               SharedResult& shared) {
    const bool compare = work.comparisons;
    const bool isDirect = policy == policyNames::direct;
    const auto count = static_cast<double>(scenarios.size());
    const double periods = periodCount(problem.network);
    // With one route for each demand, no table that is kept gets round a failure.
    const bool directCanServe =
        problem.failureTargets.empty() || problem.protection.afterFailure == AfterFailure::Switch;
    const double directWork =
        compare && !isDirect && directCanServe && !work.part ? directShareOfWork * count : 0;
    const double peaksWork = compare && periods > 1 && !work.part ? count / periods : 0;
    const double unprotectedWork = compare && !problem.failureTargets.empty() ? periods : 0;
    auto next = [&, whole = directWork + count + peaksWork + unprotectedWork,
                 done = 0.0](double share) mutable {
        done += share;
        return shared.progress().part((done - share) / whole, done / whole);
    };

    const auto search = [&](const std::string& name, double share, const std::vector<int>& rival) {
        const auto publish = [&](const Design& design) {
            shared.change([&](Dimensioning& result) {
                result.design = design;
                if (name == policyNames::direct)
                    result.direct = design;
            });
        };
        return searchForDesign(DesignSpace(problem, scenarios, name), budget, next(share), publish, rival);
    };
    const std::optional<Design> direct =
        directWork > 0 ? search(policyNames::direct, directWork, {}) : std::nullopt;
    if (work.part) {
        const std::optional<Design> design =
            confirmPart(DesignSpace(problem, scenarios, policy), *work.part, budget, next(count));
        shared.change([&](Dimensioning& result) { result.design = design; });
    } else {
        search(policy, count, direct ? direct->capacities : std::vector<int>());
    }
    if (unprotectedWork > 0) {
        SizingProblem intact = problem;
        intact.failureTargets.clear();
        const std::optional<Design> design = designFor(intact, policy, budget, next(unprotectedWork));
        shared.change([&](Dimensioning& result) { result.unprotected = design; });
    }
    if (peaksWork > 0) {
        SizingProblem peaks = problem;
        peaks.network = atPeaks(problem.network);
        const std::optional<Design> design = designFor(peaks, policy, budget, next(peaksWork));
        shared.change([&](Dimensioning& result) { result.atOwnPeaks = design; });
    }
}

bool isBelowFloor(const Dimensioning& result) {
    const auto isBelow = [&](const std::optional<Design>& design) {
        return design && design->cost < result.floor;
    };
    return isBelow(result.design) || isBelow(result.direct);
}

} // namespace

Dimensioning certifiedDesign(const Network& network, const DimensionOptions& options, const DesignWork& work,
                             const Budget& budget, const StudyProgress& progress) {
    const PolicyMethod& method = policyMethod(options.policy);
    const SizingProblem problem = sizingProblemOf(network, options);
    const std::vector<SizingScenario> scenarios = sizingScenarios(problem, budget.stop);
    if (budget.exhausted())
        return {.options = options, .stopped = true};
    requirePlannable(problem, scenarios, method);

    SharedResult shared(
        network, {.options = options, .unprotectable = unprotectableDemands(scenarios), .searching = true},
        progress);
    const auto raiseFloor = [&](const CostFloor& floor) {
        shared.change([&](Dimensioning& result) { result.floor = std::max(result.floor, floor.cost); });
    };
    parallelFor(2, budget, [&](int task) {
        if (task == 0)
            raiseFloor(findCostFloor(problem, budget, raiseFloor));
        else
            searchAll(problem, scenarios, std::string(method.name), work, budget, shared);
    });

    // One run in forty confirms a blocking that is a hair above its target. The floor may prove that one did.
    SizingProblem reseeded = problem;
    for (int search = 1; search < mostSearches && isBelowFloor(shared.result()) && !budget.exhausted();
         ++search) {
        reseeded.network.settings.seed += searchSeedOffset;
        searchAll(reseeded, scenarios, std::string(method.name), work, budget, shared);
    }

    Dimensioning result = shared.result();
    if (result.design) {
        Plan plan = *result.design->plan;
        plan.targets = options.targets();
        result.design->plan = plan;
    }
    result.searching = false;
    result.stopped = budget.exhausted();
    return result;
}

} // namespace trunkline
