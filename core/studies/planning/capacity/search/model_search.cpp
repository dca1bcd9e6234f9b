#include "core/studies/planning/capacity/search/model_search.h"

#include "core/studies/planning/capacity/search/allocation.h"
#include "core/studies/planning/capacity/search/capacity_model.h"
#include "core/studies/planning/capacity/search/fixed_routes.h"
#include "core/studies/planning/capacity/search/widening.h"
#include "core/studies/planning/planning_text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>

namespace trunkline {
namespace {

/// Simulate with this share of a full run, then refit the capacities within this reach, in deviations.
struct Round {
    double effort = 1;
    double reach = 0;
};

/// Short runs and long strides come first, while the capacities are far off; the precision grows as the trust
/// region shrinks. A policy joins in where its start is about as far off as the reach.
constexpr std::array rounds{Round{0.05, 0.5}, Round{0.05, 0.5}, Round{0.1, 0.4},
                            Round{0.1, 0.3},  Round{0.25, 0.2}, Round{0.25, 0.1}};
constexpr int firstRoundForPrices = 2;
constexpr int firstRoundForDirect = 5;

/// A congested network says little of how far it is from clearing, since its rerouted calls pass for load. So
/// one refit adds at most this many deviations to a link's circuits, or to its first choices' load.
constexpr double mostGrowth = 1;

/// Full runs go on until they confirm the targets, and after each that does not, circuits are only added. A
/// model that has failed a scenario so often gives way to widening, by so many deviations and then twice as
/// many each time.
constexpr int mostModelRepairs = 5;
constexpr double firstWidening = 0.25;

/// Each refit aims at this share of the targets, and each repair at this share of the last aim. Otherwise
/// chance alone would keep one of many demands just outside. A lower share confirms sooner, with more
/// circuits. A policy that is learnt adds noise of its own.
constexpr double plainAim = 0.96;
constexpr double learntAim = 0.92;

/// Once a design is confirmed, cheaper ones are tried within this reach. Each must promise to save this share
/// of the cost for every run that has then gone into trimming. Nothing is lost if one fails, so it aims
/// close.
constexpr double trimReach = 0.15;
constexpr double savingForARun = 0.0005;
constexpr int mostTrims = 5;
constexpr double trimAim = 0.97;

/// Under `fair` every demand is near its target, so the width of the intervals costs circuits on every link.
/// With one scenario to run, a last trim aims past the targets by half that width, and a run in doubt is made
/// so much longer.
constexpr double closeTrimAim = 1.05;
constexpr double closeTrimEffort = 4;

/// The models of `fair` hold further from where they were made. But if so many repairs by them have failed,
/// they have missed the bottleneck, and the runs must show it.
constexpr double fairReach = 0.5;
constexpr int mostFairRepairs = 3;

} // namespace

ModelSearch::ModelSearch(const DesignSpace& space, DesignRuns& runs, const Budget& budget)
    : space_(space), runs_(runs), budget_(budget), aim_(space.followsPrices() ? learntAim : plainAim) {}

void ModelSearch::approach(const StudyProgress& progress) {
    requireWithinLimits(space_);
    if (space_.followsPrices())
        startFrom(balancePrices(space_, budget_, progress));
    else
        capacities_ = capacitiesOnFixedRoutes(space_);
    for (const Round& round : std::span(rounds).subspan(firstRound())) {
        const std::vector<int> scenarios = allScenarios();
        if (!runs_.simulate(capacities_, scenarios, round.effort))
            return;
        refit(scenarios, round.reach, aim_);
    }
}

void ModelSearch::startAt(std::span<const int> capacities) {
    for (int link = 0; link < std::ssize(capacities); ++link)
        capacities_.push_back(space_.capacityFor(link, capacities[link]));
}

std::optional<ConfirmedDesign> ModelSearch::trim(double cost) {
    if (trimsClosely_)
        return std::nullopt;
    refit(allScenarios(), fairModels_.empty() ? trimReach : fairReach, trimAim);
    if (std::optional<ConfirmedDesign> trimmed = confirm(cost); trimmed || fairModels_.size() != 1)
        return trimmed;
    trimsClosely_ = true;
    trims_ = 0;
    trimRuns_ = 0;
    refit(allScenarios(), fairReach, closeTrimAim);
    return confirm(cost);
}

// Also unset once the cost is too near `toBeat`.
std::optional<ConfirmedDesign> ModelSearch::confirm(std::optional<double> toBeat) {
    std::vector<int> first = allScenarios();
    std::vector<int> repairs(space_.scenarios.size());
    while (!budget_.exhausted() && (!toBeat || takeTrim(*toBeat, allScenarios().size()))) {
        const std::optional<std::vector<int>> missed =
            runs_.check(capacities_, first, trimsClosely_ ? closeTrimEffort : 1);
        if (!missed)
            break;
        observe(allScenarios());
        if (missed->empty())
            return runs_.describe(capacities_);
        int earlierRepairs = 0;
        for (const int index : *missed)
            earlierRepairs = std::max(earlierRepairs, repairs[index]++);
        if (toBeat)
            refit(*missed, 0, std::pow(trimAim, earlierRepairs + 1));
        else
            repair(*missed, earlierRepairs);
        first = allScenarios();
        std::erase_if(first, [&](int index) {
            return !space_.scenarios[index].outage.empty() && std::ranges::count(*missed, index) == 0;
        });
    }
    return std::nullopt;
}

/// Whether to spend so many runs on the present capacities.
bool ModelSearch::takeTrim(double toBeat, std::size_t runs) {
    trimRuns_ += static_cast<double>(runs);
    return trims_++ < mostTrims && !runs_.haveMissed(capacities_) &&
           space_.cost(capacities_) < toBeat * (1 - savingForARun * trimRuns_);
}

// A model knows only the routes that the run had, and only losses for want of room. It is no help to a demand
// that has no route, or that the policy turns away from links with room.
void ModelSearch::repair(const std::vector<int>& missed, int earlierRepairs) {
    if (earlierRepairs >= mostFairRepairs)
        fairModels_.clear();
    const std::vector<int> before = capacities_;
    if (earlierRepairs < mostModelRepairs)
        refit(missed, 0, std::pow(aim_, earlierRepairs + 1));
    const bool hasRoutes = std::ranges::all_of(missed, [&](int index) {
        return servesAllTargets(runs_.latest(index).routed, space_.scenarios[index].targets);
    });
    if ((capacities_ != before && hasRoutes) || budget_.exhausted())
        return;
    const double deviations = std::ldexp(firstWidening, std::max(0, earlierRepairs - mostModelRepairs));
    for (const int index : missed)
        widenFirstChoices(space_, space_.scenarios[index], runs_.latest(index), deviations, capacities_);
    if (capacities_ == before && earlierRepairs >= mostModelRepairs)
        giveUp(missed.front());
}

void ModelSearch::giveUp(int index) const {
    const Network& network = space_.problem.network;
    const SizingScenario& scenario = space_.scenarios[index];
    const ScenarioTrial& trial = runs_.latest(index);
    const int demand = trial.worstDemand();
    const double blocking = trial.result.demands[demand].blocking.mean;
    throw NoDesignFound(
        "no design was found that meets the target of " + targetText(scenario.targets[demand]) + " for " +
        demandName(network, demand) + scenarioText(network, scenario.period, scenario.outage) + " under " +
        std::string(policyMethod(space_.policy).label) +
        (blocking > scenario.targets[demand]
             ? ": with ample circuits it still loses " + percentText(blocking) + " of its calls" +
                   (network.demands[demand].reward == 0 ? ", which earn nothing" : "")
             : ": " + countText(trial.result.arrivals, "call") + " are too few to confirm it"));
}

void ModelSearch::startFrom(const PriceBalance& balance) {
    capacities_ = balance.capacities;
    if (space_.policy != policyNames::fair || budget_.exhausted())
        return;
    for (int index = 0; index < std::ssize(space_.scenarios); ++index)
        fairModels_.emplace_back(space_, balance, index);
    if (const std::vector<int> all = allScenarios(); all.size() > 1)
        calibrateOn(
            std::ranges::max(all, {}, [&](int index) { return balance.scenarios[index].allowedLoss; }));
}

// The real policy differs from the rule of a PricedRun by much the same factor in every scenario. One run
// that finds it is cheaper than a round of all that misses.
void ModelSearch::calibrateOn(int pilot) {
    const double expected = fairModels_[pilot].miss();
    if (!runs_.simulate(capacities_, std::array{pilot}, 1))
        return;
    observe(std::array{pilot});
    if (!(expected > 0))
        return;
    for (int index = 0; index < std::ssize(fairModels_); ++index)
        fairModels_[index].scale(index == pilot ? 1 : fairModels_[pilot].miss() / expected);
    refit(allScenarios(), fairReach, aim_);
}

/// Tells the models of `fair` of those that have been run on the present capacities.
void ModelSearch::observe(std::span<const int> scenarios) {
    for (const int index : scenarios) {
        if (fairModels_.empty() || !runs_.isCurrent(index, capacities_))
            continue;
        fairModels_[index].resizeAll(capacities_);
        fairModels_[index].observe(runs_.latest(index).worstMiss());
    }
}

// The balance of prices leaves nothing for short runs of `fair` to improve.
std::size_t ModelSearch::firstRound() const {
    if (space_.policy == policyNames::fair)
        return rounds.size();
    if (space_.policy == policyNames::direct)
        return firstRoundForDirect;
    return space_.followsPrices() ? firstRoundForPrices : 0;
}

void ModelSearch::refit(const std::vector<int>& scenarios, double reach, double aim) {
    if (budget_.exhausted())
        return;
    std::vector<Surrogate*> models;
    std::deque<CapacityModel> ofRuns;
    for (const int index : scenarios) {
        if (fairModels_.empty()) {
            const ScenarioTrial& trial = runs_.latest(index);
            models.push_back(&ofRuns.emplace_back(trial.routed, trial.misses, trial.result.links,
                                                  trial.result.rerouted > 0));
        } else {
            fairModels_[index].resizeAll(capacities_);
            models.push_back(&fairModels_[index]);
        }
    }
    std::vector<int> fitted = allocate(models, reach, aim);
    if (fairModels_.empty())
        limitGrowth(scenarios, fitted);
    capacities_ = std::move(fitted);
}

void ModelSearch::limitGrowth(const std::vector<int>& scenarios, std::vector<int>& fitted) const {
    for (const std::vector<int>& group : space_.groups) {
        int most = 0;
        for (const int link : group) {
            double circuits = capacities_[link];
            for (const int index : scenarios)
                circuits = std::max(circuits, firstChoiceLoad(runs_.latest(index).routed, link));
            most = std::max(
                most, space_.capacityFor(link, circuits + mostGrowth * space_.deviation(link, circuits)));
        }
        for (const int link : group)
            fitted[link] = std::min(fitted[link], most);
    }
}

std::vector<int> ModelSearch::allocate(const std::vector<Surrogate*>& models, double reach,
                                       double aim) const {
    AllocationGoal goal{space_.offers, space_.groups, capacities_, aim};
    for (const std::vector<int>& group : reach > 0 ? space_.groups : std::vector<std::vector<int>>()) {
        const int link = std::ranges::max(group, {}, [&](int each) { return capacities_[each]; });
        const int capacity = capacities_[link];
        const int reached =
            std::min(space_.capacityFor(link, capacity - reach * space_.deviation(link, capacity)),
                     space_.offers[link].below(capacity));
        const int least =
            std::min(capacity, std::max(reached, space_.capacityFor(link, space_.widestCalls[link])));
        for (const int each : group)
            goal.least[each] = least;
    }
    return allocateCircuits(models, capacities_, goal, budget_);
}

} // namespace trunkline
