#include "core/studies/planning/failures.h"

#include "core/model/periods.h"
#include "core/policies/catalogue.h"
#include "core/routes/graph.h"
#include "core/simulation/simulator.h"
#include "core/simulation/two_states.h"
#include "core/studies/compare/compare.h"
#include "core/studies/methods.h"
#include "core/studies/periods/day_mean.h"
#include "core/studies/periods/each_period.h"
#include "core/support/error.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <set>

namespace trunkline {
namespace {

std::vector<Failure> possibleFailures(const Network& network, const RoutedNetwork& routed, bool nodes) {
    std::vector<Failure> failures;
    std::map<std::pair<int, int>, std::size_t> placeOf;
    std::vector<std::vector<int>> linksAt(network.nodes.size());
    for (int index = 0; index < std::ssize(routed.links); ++index) {
        const RoutedLink& link = routed.links[index];
        if (link.capacity == 0)
            continue;
        const auto [entry, isNew] = placeOf.try_emplace(std::minmax(link.from, link.to), failures.size());
        if (isNew)
            failures.push_back({.name = linkName(network, index)});
        Failure& failure = failures[entry->second];
        if (!isNew)
            failure.name = network.nodes[link.to].id + "↔" + network.nodes[link.from].id;
        failure.links.push_back(index);
        linksAt[link.from].push_back(index);
        linksAt[link.to].push_back(index);
    }
    for (const int link : bridges(network))
        failures[placeOf.at(std::minmax(network.links[link].from, network.links[link].to))].isBridge = true;
    for (int node = 0; nodes && node < std::ssize(network.nodes); ++node)
        if (!linksAt[node].empty())
            failures.push_back({.name = network.nodes[node].id, .node = node, .links = linksAt[node]});
    return failures;
}

/// The two states have columns of their own.
void addNotices(Failure& failure, const SimulationResult& result) {
    for (const std::string& notice : result.notices)
        if (!result.twoStates || notice != twoStatesNotice(*result.twoStates))
            failure.notices.push_back(notice);
}

/// Assesses failures in one period.
class FailureRun {
public:
    FailureRun(Network network, RoutedNetwork intact, const FailureOptions& options, const Budget& budget)
        : network_(std::move(network)), options_(options), method_(boundMethod(options.method)),
          intact_(std::move(intact)), policyOptions_(policyOptions(network_.settings)),
          policy_(makePolicy(intact_, options.policy, policyOptions_, budget)) {}

    /// Returns false if the budget ends first.
    bool assess(Failure& failure, const Budget& budget) const {
        Network damaged = network_;
        for (const int link : failure.links)
            damaged.links[link].enabled = false;
        const RoutedNetwork routed = routeNetwork(damaged, budget.stop);
        const Settings& settings = network_.settings;
        SimulationOptions simulation = briefSimulationOptions(settings);
        if (!routed.complete)
            return false;
        simulation.failedLinks = failure.links;
        const SimulationResult asItWas = simulate(intact_, policy_, simulation, budget);
        simulation.failedLinks.clear();
        const SimulationResult recomputed =
            failure.links.empty() || budget.exhausted()
                ? asItWas
                : simulate(routed, makePolicy(routed, options_.policy, policyOptions_, budget), simulation,
                           budget);
        if (budget.exhausted())
            return false;
        failure.asItWas = asItWas.reward;
        failure.recomputed = recomputed.reward;
        failure.twoStates = (failure.gainsByRecomputing() ? recomputed : asItWas).twoStates;
        addNotices(failure, asItWas);
        addNotices(failure, recomputed);

        // The last digits of a large network's bound take longer than all the rest, and decide nothing.
        constexpr std::size_t manyRoutes = 300;
        const double tolerance =
            std::max(settings.tolerance, routed.routes.size() > manyRoutes ? settings.precision : 0);
        const Bound bound = solveBound(routed, method_.name,
                                       {.tolerance = tolerance,
                                        .toleranceOfLoss = boundOptions(settings).toleranceOfLoss,
                                        .anyRoute = settings.anyRoute},
                                       budget.within(timeLimit(settings, method_)));
        failure.bound = bound.value;
        failure.boundTolerance = bound.tolerance;
        failure.notices.insert(failure.notices.end(), bound.notices.begin(), bound.notices.end());

        for (int demand = 0; demand < std::ssize(routed.demands); ++demand)
            if (routed.demands[demand].load > 0 && routed.demands[demand].routeCount == 0 &&
                intact_.demands[demand].routeCount > 0)
                failure.cutOff.push_back(demand);
        return !budget.exhausted();
    }

private:
    Network network_;
    const FailureOptions& options_;
    const BoundMethod& method_;
    RoutedNetwork intact_;
    PolicyOptions policyOptions_;
    Policy policy_;
};

/// The day on which every period that has two states stays calm, and that on which each is congested.
TwoStates dayStates(const Network& network, const std::vector<Failure>& periods) {
    const auto meanOf = [&](LastingState TwoStates::*state) {
        return dayMean(network.periods,
                       [&](int period) {
                           const Failure& each = periods[period];
                           return each.twoStates ? Estimate{((*each.twoStates).*state).reward}
                                                 : each.reward();
                       })
            .mean;
    };
    return {{.reward = meanOf(&TwoStates::calm)}, {.reward = meanOf(&TwoStates::congested)}};
}

/// Takes a run for each period. Returns false if the budget ends first.
bool assessInEveryPeriod(const Network& network, const std::vector<FailureRun>& runs, Failure& failure,
                         const Budget& budget) {
    if (network.periods.empty())
        return runs.front().assess(failure, budget);
    std::vector<Failure> periods(runs.size(), failure);
    std::set<int> cutOff;
    for (std::size_t period = 0; period < runs.size(); ++period) {
        if (!runs[period].assess(periods[period], budget))
            return false;
        cutOff.insert(periods[period].cutOff.begin(), periods[period].cutOff.end());
    }
    const Estimate bound = dayMean(network.periods, [&](int period) {
        return Estimate{periods[period].bound, periods[period].boundTolerance};
    });
    failure.bound = bound.mean;
    failure.boundTolerance = bound.halfWidth;
    failure.asItWas = dayMean(network.periods, [&](int period) { return periods[period].asItWas; });
    failure.recomputed = dayMean(network.periods, [&](int period) { return periods[period].recomputed; });
    failure.cutOff.assign(cutOff.begin(), cutOff.end());
    failure.notices = dayNotices(network.periods, [&](int period) { return periods[period].notices; });
    if (std::ranges::any_of(periods, [](const Failure& each) { return each.twoStates.has_value(); }))
        failure.twoStates = dayStates(network, periods);
    failure.periods = std::move(periods);
    return true;
}

/// Worst first, in an order that does not depend on which thread or shard finishes first.
void insertByRank(std::vector<Failure>& failures, const Failure& failure) {
    const auto rank = [](const Failure& each) { return std::tie(each.reward().mean, each.links, each.node); };
    failures.insert(std::ranges::upper_bound(failures, rank(failure), {}, rank), failure);
}

} // namespace

FailureStudy studyFailures(const Network& network, const FailureOptions& options, const Budget& budget,
                           const StudyProgress& progress) {
    requireShard(options.shard);
    progress(0, "assessing the intact network");
    const RoutedNetwork routed = routeDay(network, budget.stop);
    std::vector<Failure> failures = possibleFailures(network, routed, options.nodes);
    FailureStudy study{.policy = options.policy,
                       .method = options.method,
                       .planned = static_cast<int>(failures.size()),
                       .notices = routed.notices};
    if (!routed.complete)
        return study;
    const BoundMethod& method = boundMethod(options.method);
    requireSuitable(routed, method.name, method.validFor);
    if (method.checkSize)
        method.checkSize(routed);
    std::vector<FailureRun> runs;
    forEachPeriod(network, budget, {}, [&](const PeriodRun& run) {
        runs.emplace_back(run.network, routeNetwork(run.network, budget.stop), options, budget);
    });
    Failure intact;
    if (budget.exhausted() || !assessInEveryPeriod(network, runs, intact, budget))
        return study;
    study.intact = intact;

    // Dealt out in turn, so that the dear failures of nodes, which come last, are shared too.
    const auto [number, count] = options.shard;
    const int own = (study.planned + count - number) / count;
    std::mutex mutex;
    parallelFor(own, budget, [&](int place) {
        Failure& failure = failures[place * options.shard.count + options.shard.number - 1];
        if (budget.exhausted() || !assessInEveryPeriod(network, runs, failure, budget.onThreads(1)))
            return;
        const std::scoped_lock lock(mutex);
        insertByRank(study.failures, failure);
        progress(static_cast<double>(study.failures.size()) / own, "assessing failures");
        if (options.onFailure)
            options.onFailure(study);
    });
    return study;
}

FailureStudy mergeFailures(std::span<const FailureStudy> shards) {
    if (shards.empty())
        throw InputError("there are no shards to merge");
    FailureStudy merged = shards.front();
    merged.failures.clear();
    std::set<std::pair<std::vector<int>, std::optional<int>>> seen;
    for (const FailureStudy& shard : shards) {
        if (shard.policy != merged.policy || shard.method != merged.method || shard.planned != merged.planned)
            throw InputError("the shards belong to different studies of failures");
        if (!merged.intact)
            merged.intact = shard.intact;
        for (const Failure& failure : shard.failures)
            if (seen.emplace(failure.links, failure.node).second)
                insertByRank(merged.failures, failure);
    }
    if (!merged.intact || std::ssize(merged.failures) != merged.planned)
        throw InputError("a shard is missing or was stopped: these have " +
                         groupedText(std::ssize(merged.failures)) + " of " +
                         countText(merged.planned, "failure"));
    return merged;
}

FailureStudy failuresInPeriod(const FailureStudy& study, int period) {
    FailureStudy own{
        .policy = study.policy, .method = study.method, .planned = study.planned, .notices = study.notices};
    if (study.intact)
        own.intact = study.intact->periods.at(period);
    for (const Failure& failure : study.failures)
        insertByRank(own.failures, failure.periods.at(period));
    return own;
}

} // namespace trunkline
