#include "core/studies/planning/capacity/search/design_runs.h"

#include "core/policies/learning/learnt_prices.h"
#include "core/studies/planning/trial.h"

#include <algorithm>
#include <array>
#include <mutex>
#include <numeric>

namespace trunkline {
namespace {

/// A scenario that came to this share of its target may well miss it on other capacities.
constexpr double nearMiss = 0.7;

/// Two tables that are learnt for the same capacities differ by up to this factor in their worst blocking.
constexpr double narrowMiss = 1.2;

/// However short a run is, making its policy and warming it up take about this share of a full one.
constexpr double leastEffort = 0.25;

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
      tables_(space.scenarios.size()), tableMadeOn_(space.scenarios.size()),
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

int DesignRuns::sourceOf(int scenario) const {
    const SizingScenario& own = space_.scenarios[scenario];
    return space_.problem.protection.sourceOf(own).outage.empty() ? own.period : scenario;
}

// An intact network's tables for a full run are learnt from nothing, which is a little better, unless they
// are shaped ones, which lose nothing by a warm start.
std::shared_ptr<const LearntPrices> DesignRuns::warmStartFor(int scenario, Learning learning) const {
    const SizingScenario& own = space_.scenarios[scenario];
    const std::shared_ptr<const LearntPrices>& last = tables_[scenario].warmStart;
    if (!own.outage.empty())
        return last ? last : tables_[own.period].warmStart;
    if (!last && own.period > 0 && tables_.front().warmStart && tables_.front().warmStart->shaped)
        return tables_.front().warmStart;
    return learning != Learning::Full || (last && last->shaped) ? last : nullptr;
}

void DesignRuns::makeTables(const std::vector<int>& capacities, std::span<const int> scenarios,
                            Learning learning) {
    std::vector<int> sources;
    for (const int scenario : scenarios)
        if (const int source = sourceOf(scenario);
            (learning == Learning::Further || tableMadeOn_[source] != capacities) &&
            std::ranges::count(sources, source) == 0)
            sources.push_back(source);
    std::vector<std::shared_ptr<const LearntPrices>> warmStarts;
    warmStarts.reserve(sources.size());
    for (const int source : sources)
        warmStarts.push_back(warmStartFor(source, learning));
    const auto count = static_cast<int>(sources.size());
    parallelFor(count, budget_, [&](int place) {
        const SizingScenario& scenario = space_.scenarios[sources[place]];
        tables_[sources[place]] =
            makeTable(routedAt(space_.problem, scenario, capacities, budget_.stop), space_.policy,
                      scenario.targets, space_.problem.network.settings, warmStarts[place],
                      budget_.onThreads((budget_.threadCount() + count - 1) / count));
        tableMadeOn_[sources[place]] =
            learning == Learning::Quick && space_.learns() ? std::vector<int>() : capacities;
    });
}

// Once a scenario has met its targets, its full runs keep their random numbers, so that what tells two
// designs apart is their circuits and not their luck.
void DesignRuns::runTables(const std::vector<int>& capacities, std::span<const int> scenarios, double effort,
                           double mostEffort, const StudyProgress& progress) {
    const auto count = static_cast<int>(scenarios.size());
    std::mutex mutex;
    int done = 0;
    parallelFor(budget_.exhausted() ? 0 : count, budget_, [&](int place) {
        const int index = scenarios[place];
        const SizingScenario& scenario = space_.scenarios[index];
        const int round = effort == 1 ? roundMetIn_[index].value_or(round_) : round_;
        const TrialLength length{effort, TrialLength::leastOfEach(trials_.size()), mostEffort,
                                 searchSeedOffset + round};
        trials_[index] = tryScenario(routedAt(space_.problem, scenario, capacities, budget_.stop),
                                     *tableOf(index), scenario.targets, space_.problem.network.settings,
                                     length, budget_.onThreads((budget_.threadCount() + count - 1) / count),
                                     count == 1 ? progress : StudyProgress());
        fullRunOn_[index] = effort < 1 ? std::vector<int>() : capacities;
        if (effort == 1 && trials_[index] && trials_[index]->met())
            roundMetIn_[index] = round;
        const std::scoped_lock lock(mutex);
        if (count > 1)
            progress(static_cast<double>(++done) / count,
                     "simulating " + std::string(policyMethod(space_.policy).label));
    });
}

// Learning takes longer than a run. So a failure's table stays for as long as it has room to spare, and a
// table that only just misses is learnt further before the capacities are blamed.
bool DesignRuns::simulate(const std::vector<int>& capacities, std::span<const int> scenarios, double effort,
                          double mostEffort) {
    const StudyProgress progress = progress_.part(shareAfterRounds(round_), shareAfterRounds(round_ + 1));
    const bool learnsEach =
        space_.learns() && effort == 1 && space_.problem.protection.afterFailure == AfterFailure::Switch;
    const auto hasRoomToSpare = [&](int index) {
        return learnsEach && !space_.scenarios[index].outage.empty() && trials_[index] &&
               latest(index).met() && latest(index).meanMiss(space_.scenarios[index].targets) < nearMiss;
    };
    std::vector<int> kept;
    std::ranges::copy_if(scenarios, std::back_inserter(kept), hasRoomToSpare);
    runTables(capacities, kept, effort, 1, progress.part(0, 0.3));

    std::vector<int> pending(scenarios.begin(), scenarios.end());
    std::erase_if(pending,
                  [&](int index) { return std::ranges::count(kept, index) > 0 && hasRoomToSpare(index); });
    progress(0.3, "making the tables of " + std::string(policyMethod(space_.policy).label));
    const Learning learning = effort < 1 ? Learning::Quick : Learning::Full;
    if (!tables_.front().table)
        makeTables(capacities, std::array{0}, learning); // The others start from it.
    makeTables(capacities, pending, learning);
    runTables(capacities, pending, effort, mostEffort, progress.part(0.3, 1));

    std::erase_if(pending, [&](int index) {
        return !learnsEach || budget_.exhausted() || latest(index).met() ||
               latest(index).worstMiss() > narrowMiss || !tables_[index].warmStart;
    });
    makeTables(capacities, pending, Learning::Further);
    runTables(capacities, pending, effort, mostEffort, {});
    ++round_;
    effort_ += static_cast<double>(scenarios.size()) * std::max(effort, leastEffort);
    return !budget_.exhausted();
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
        if (!turn.empty() && !simulate(capacities, turn, 1, mostEffort))
            return std::nullopt;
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
    const int worst = std::ranges::max(
        all, {}, [&](int index) { return latest(index).meanMiss(space_.scenarios[index].targets); });
    const SizingScenario& scenario = space_.scenarios[worst];
    ConfirmedDesign confirmed{
        .design = {.capacities = capacities,
                   .circuits = std::reduce(capacities.begin(), capacities.end(), std::int64_t{0}),
                   .cost = space_.cost(capacities),
                   .confirmation = latest(worst).result,
                   .worstDemand = latest(worst).closestDemand(scenario.targets),
                   .worstPeriod = scenario.period,
                   .worstFailure = scenario.outage},
        .worstScenario = worst,
        .worstMiss = latest(worst).worstMiss(),
        .linkBlocking = std::vector<double>(capacities.size()),
        .widestCalls = std::vector<int>(capacities.size())};
    confirmed.design.confirmation.policy = space_.policy;
    std::vector<Scenario> sources;
    std::vector<MadeTable> tables;
    for (const int index : all) {
        if (sourceOf(index) == index) {
            sources.push_back({space_.scenarios[index].period, space_.scenarios[index].outage});
            tables.push_back(tables_[index]);
        }
        noteLinks(latest(index), confirmed);
        if (!space_.scenarios[index].outage.empty())
            continue;
        std::vector<double>& busy = confirmed.design.busyCircuits.emplace_back();
        for (int link = 0; link < space_.linkCount(); ++link)
            busy.push_back(latest(index).result.links[link].use * capacities[link]);
    }
    confirmed.design.plan = planOfTables(space_.problem.network, space_.policy, {}, sources, tables);
    return confirmed;
}

} // namespace trunkline
