#include "core/studies/planning/capacity/search/design_runs.h"

#include "core/studies/planning/trial.h"

#include <algorithm>
#include <array>
#include <mutex>
#include <numeric>

namespace trunkline {
namespace {

/// A scenario that came to this share of its target may well miss it on other capacities.
constexpr double nearMiss = 0.7;

/// However short a run is, making its policy and warming it up take about this share of a full one.
constexpr double leastEffort = 0.25;

/// Each longer run has so many times the calls of the last, and none more than the second number.
constexpr double lengthening = 4;
constexpr double mostCallsInALongerRun = 5e8;

/// The demand whose mean blocking is the greatest share of its target.
int closestDemand(const ScenarioTrial& trial, const SizingScenario& scenario) {
    int closest = 0;
    double worst = 0;
    for (int demand = 0; demand < std::ssize(trial.misses); ++demand) {
        const double share = trial.result.demands[demand].blocking.mean / scenario.targets[demand];
        if (trial.misses[demand] > 0 && share >= worst) {
            worst = share;
            closest = demand;
        }
    }
    return closest;
}

void noteLinks(const ScenarioTrial& trial, ConfirmedDesign& confirmed) {
    for (std::size_t link = 0; link < trial.routed.links.size(); ++link) {
        confirmed.linkBlocking[link] =
            std::max(confirmed.linkBlocking[link], trial.result.links[link].widestBlocking);
        for (const int route : trial.routed.links[link].routes)
            if (const RoutedDemand& demand = trial.routed.demandOf(route); demand.load > 0)
                confirmed.widestCalls[link] = std::max(confirmed.widestCalls[link], demand.size);
    }
}

} // namespace

DesignRuns::DesignRuns(const DesignSpace& space, const Budget& budget, StudyProgress progress)
    : space_(space), budget_(budget), progress_(std::move(progress)), trials_(space.scenarios.size()),
      fullRunOn_(space.scenarios.size()), roundMetIn_(space.scenarios.size()) {}

std::vector<int> DesignRuns::scenarios(std::span<const int> capacities) const {
    std::vector<int> indices;
    for (int index = 0; index < std::ssize(trials_); ++index) {
        const Outage& outage = space_.scenarios[index].outage;
        const bool matters =
            std::ranges::any_of(outage.links, [&](int link) { return capacities[link] > 0; });
        if (outage.empty() || (matters && shard_.takes(outage)))
            indices.push_back(index);
    }
    return indices;
}

// Short runs start their policies from those of the round before. Once a scenario has met its targets, its
// full runs keep their random numbers, so that what tells two designs apart is their circuits and not their
// luck.
bool DesignRuns::simulate(const std::vector<int>& capacities, std::span<const int> scenarios, double effort) {
    const auto count = static_cast<int>(scenarios.size());
    const StudyProgress progress = progress_.part(shareAfterRounds(round_), shareAfterRounds(round_ + 1));
    const Budget each = budget_.onThreads((budget_.threadCount() + count - 1) / count);
    std::mutex mutex;
    int done = 0;
    parallelFor(count, budget_, [&](int place) {
        const SizingScenario& scenario = space_.scenarios[scenarios[place]];
        std::optional<ScenarioTrial>& trial = trials_[scenarios[place]];
        const int round = effort == 1 ? roundMetIn_[scenarios[place]].value_or(round_) : round_;
        const TrialPlan plan{space_.policy, effort, round, effort < 1 && trial ? trial->warmStart : nullptr};
        trial =
            tryScenario(routedAt(space_.problem, scenario, capacities, budget_.stop), scenario.targets,
                        space_.problem.network.settings, plan, each, count == 1 ? progress : StudyProgress());
        fullRunOn_[scenarios[place]] = effort < 1 ? std::vector<int>() : capacities;
        if (effort == 1 && trial && trial->met())
            roundMetIn_[scenarios[place]] = round;
        const std::scoped_lock lock(mutex);
        if (count > 1)
            progress(static_cast<double>(++done) / count,
                     "simulating " + std::string(policyMethod(space_.policy).label));
    });
    ++round_;
    effort_ += count * std::max(effort, leastEffort);
    return !budget_.exhausted();
}

// A bursty run always gets one longer, since its losses may be no more than a full start that was slow to
// clear.
void DesignRuns::settleDoubt(const std::vector<int>& capacities, int scenario, double mostEffort) {
    if (space_.problem.network.settings.arrivals)
        return;
    const auto calls = static_cast<double>(latest(scenario).result.arrivals);
    const double most = std::min(std::max(mostEffort, latest(scenario).bursty ? lengthening : 1),
                                 mostCallsInALongerRun / calls);
    for (double effort = lengthening; effort <= most; effort *= lengthening)
        if (latest(scenario).met() || latest(scenario).clearlyMissed(space_.scenarios[scenario].targets) ||
            !simulate(capacities, std::array{scenario}, effort))
            return;
}

// More circuits on one link can raise the blocking elsewhere, so no run on other capacities is relied on.
std::optional<std::vector<int>> DesignRuns::check(const std::vector<int>& capacities,
                                                  std::span<const int> first, double mostEffort) {
    const auto turnOf = [&](int index) {
        if (std::ranges::count(first, index) > 0)
            return 0;
        return !trials_[index] || trials_[index]->worstMiss() > nearMiss ? 1 : 2;
    };
    std::vector<std::vector<int>> turns(3);
    for (const int index : scenarios(capacities))
        if (!isCurrent(index, capacities) || !latest(index).met())
            turns[turnOf(index)].push_back(index);
    for (std::vector<int>& turn : turns) {
        if (!turn.empty() && !simulate(capacities, turn, 1))
            return std::nullopt;
        for (const int index : turn) {
            settleDoubt(capacities, index, mostEffort);
            if (budget_.exhausted())
                return std::nullopt;
            if (!latest(index).met())
                break;
        }
        std::erase_if(turn, [&](int index) { return latest(index).met(); });
        if (!turn.empty()) {
            missedOn_.insert(capacities);
            return turn;
        }
    }
    return std::vector<int>();
}

ConfirmedDesign DesignRuns::describe(const std::vector<int>& capacities) const {
    const std::vector<int> all = scenarios(capacities);
    const int worst = std::ranges::max(all, {}, [&](int index) { return latest(index).worstMiss(); });
    const SizingScenario& scenario = space_.scenarios[worst];
    ConfirmedDesign confirmed{
        .design = {.capacities = capacities,
                   .circuits = std::reduce(capacities.begin(), capacities.end(), std::int64_t{0}),
                   .cost = space_.cost(capacities),
                   .confirmation = latest(worst).result,
                   .worstDemand = closestDemand(latest(worst), scenario),
                   .worstPeriod = scenario.period,
                   .worstFailure = scenario.outage},
        .worstScenario = worst,
        .worstMiss = latest(worst).worstMiss(),
        .linkBlocking = std::vector<double>(capacities.size()),
        .widestCalls = std::vector<int>(capacities.size())};
    for (const int index : all) {
        noteLinks(latest(index), confirmed);
        if (!space_.scenarios[index].outage.empty())
            continue;
        std::vector<double>& busy = confirmed.design.busyCircuits.emplace_back();
        for (int link = 0; link < space_.linkCount(); ++link)
            busy.push_back(latest(index).result.links[link].use * capacities[link]);
    }
    return confirmed;
}

} // namespace trunkline
