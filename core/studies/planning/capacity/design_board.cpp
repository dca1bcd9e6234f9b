#include "core/studies/planning/capacity/design_board.h"

#include "core/studies/planning/capacity/search/design_space.h"
#include "core/studies/planning/planning_text.h"

#include <algorithm>

namespace trunkline {
namespace {

bool cutsOff(const SizingScenario& scenario, int index) {
    const RoutedDemand& demand = scenario.routed.demands[index];
    return demand.load > 0 && demand.routeCount == 0 && !scenario.outage.takesAnEndOf(demand);
}

bool isCheaper(const Design& design, const Design& other) {
    return std::pair(design.cost, design.circuits) < std::pair(other.cost, other.circuits);
}

} // namespace

DesignBoard::DesignBoard(const Network& network, const DimensionOptions& options, const Network& offered,
                         std::span<const SizingScenario> scenarios, const StudyProgress& progress)
    : network_(network),
      offered_(offered), result_{.options = options,
                                 .searching = true,
                                 .installedCost = installedCostOf(sizingProblemOf(network, options))},
      progress_(progress) {
    for (int index = 0; index < std::ssize(network.demands); ++index) {
        std::vector<std::string> failures;
        for (const SizingScenario& scenario : scenarios) {
            if (!cutsOff(scenario, index))
                continue;
            if (failures.empty() || failures.back() != scenario.outage.label())
                failures.push_back(scenario.outage.label());
            if (std::ranges::count(unprotected_, scenario.outage) == 0)
                unprotected_.push_back(scenario.outage);
        }
        if (!failures.empty())
            result_.unprotectable.push_back({index, std::move(failures)});
    }
}

void DesignBoard::change(const std::function<void(Dimensioning&)>& apply) {
    const std::scoped_lock lock(mutex_);
    apply(result_);
    result_.design = designs_.empty() ? result_.direct : designs_.back();
    result_.steps.push_back({stopwatch_.seconds(), result_.floor,
                             result_.design ? std::optional(result_.design->cost) : std::nullopt});
    progress_.show(network_, result_);
    progress_(share_, activity_ + gapText());
}

void DesignBoard::post(Design design) {
    Plan plan = *planForWhole(*design.plan, offered_);
    plan.targets = result_.options.targets();
    plan.unprotected = unprotected_;
    design.plan = std::move(plan);
    change([&](Dimensioning& result) {
        const std::string& policy = design.confirmation.policy;
        if (policy == policyNames::direct && (!result.direct || isCheaper(design, *result.direct)))
            result.direct = design;
        if (policy == result.options.policy && (designs_.empty() || isCheaper(design, designs_.back())))
            designs_.push_back(std::move(design));
    });
}

std::optional<Design> DesignBoard::best() const {
    const std::scoped_lock lock(mutex_);
    return designs_.empty() ? std::nullopt : std::optional(designs_.back());
}

void DesignBoard::withdrawBest() {
    change([&](Dimensioning& result) {
        designs_.pop_back();
        if (result.options.policy == policyNames::direct)
            result.direct = designs_.empty() ? std::nullopt : std::optional(designs_.back());
    });
}

void DesignBoard::withdrawBelowFloor() {
    while (!designs_.empty() && designs_.back().cost < result_.floor)
        withdrawBest();
    if (result_.direct && result_.direct->cost < result_.floor)
        change([](Dimensioning& result) { result.direct.reset(); });
}

StudyProgress DesignBoard::progress() {
    return {[this](double share, const std::string& activity) {
        const std::scoped_lock lock(mutex_);
        share_ = std::max(share_, share);
        activity_ = activity;
        progress_(share_, activity_ + gapText());
    }};
}

std::string DesignBoard::gapText() const {
    const std::string floor = costText(result_.floor, Rounding::Down);
    if (!result_.design)
        return result_.floor > 0 ? "; the floor is " + floor : "";
    return "; best " + costText(result_.design->cost) +
           (result_.floor > 0 ? ", " + costText(result_.gap(), Rounding::Up) + " above the floor of " + floor
                              : "");
}

} // namespace trunkline
