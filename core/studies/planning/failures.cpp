#include "core/studies/planning/failures.h"

#include "core/policies/catalogue.h"
#include "core/policies/learning/price_policy.h"
#include "core/routes/graph.h"
#include "core/simulation/simulator.h"
#include "core/studies/compare/compare.h"

#include <algorithm>
#include <map>
#include <mutex>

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

class FailureRun {
public:
    FailureRun(const Network& network, const RoutedNetwork& intact, const FailureOptions& options,
               const Budget& budget)
        : network_(network), options_(options), method_(boundMethod(options.method)), intact_(intact),
          policyOptions_(policyOptions(network.settings)),
          policy_(makePolicy(intact_, options.policy, policyOptions_, budget)) {
        if (isSlowToPrice(intact))
            policyOptions_.warmStart = policy_.warmStart;
    }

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
        failure.asItWas = failure.recomputed = simulate(intact_, policy_, simulation, budget).reward;
        simulation.failedLinks.clear();
        if (!failure.links.empty() && !budget.exhausted()) {
            const Policy policy = makePolicy(routed, options_.policy, policyOptions_, budget);
            failure.recomputed = simulate(routed, policy, simulation, budget).reward;
        }
        if (budget.exhausted())
            return false;

        // The last digits of a large network's bound take longer than all the rest, and decide nothing.
        constexpr std::size_t manyRoutes = 300;
        const double tolerance =
            std::max(settings.tolerance, routed.routes.size() > manyRoutes ? settings.precision : 0);
        const Bound bound =
            solveBound(routed, method_.name, {.tolerance = tolerance, .anyRoute = settings.anyRoute},
                       budget.within(timeLimit(settings, method_)));
        failure.bound = bound.value;
        failure.boundTolerance = bound.tolerance;

        for (int demand = 0; demand < std::ssize(routed.demands); ++demand)
            if (routed.demands[demand].load > 0 && routed.demands[demand].routeCount == 0 &&
                intact_.demands[demand].routeCount > 0)
                failure.cutOff.push_back(demand);
        return !budget.exhausted();
    }

private:
    const Network& network_;
    const FailureOptions& options_;
    const BoundMethod& method_;
    const RoutedNetwork& intact_;
    PolicyOptions policyOptions_; ///< Prices that are slow to learn start from the intact network's.
    Policy policy_;
};

} // namespace

FailureStudy studyFailures(const Network& network, const FailureOptions& options, const Budget& budget,
                           const StudyProgress& progress) {
    progress(0, "assessing the intact network");
    const RoutedNetwork routed = routeNetwork(network, budget.stop);
    std::vector<Failure> failures = possibleFailures(network, routed, options.nodes);
    FailureStudy study{.policy = options.policy,
                       .method = options.method,
                       .planned = static_cast<int>(failures.size()),
                       .notices = routed.notices};
    if (!routed.complete)
        return study;
    if (const auto checkSize = boundMethod(options.method).checkSize)
        checkSize(routed);
    const FailureRun run(network, routed, options, budget);
    Failure intact;
    if (!run.assess(intact, budget))
        return study;
    study.intact = intact;

    // The order must not depend on which thread finishes first.
    const auto rank = [](const Failure& failure) {
        return std::tie(failure.recomputed.mean, failure.links, failure.node);
    };
    std::mutex mutex;
    parallelFor(study.planned, budget, [&](int index) {
        Failure& failure = failures[index];
        if (budget.exhausted() || !run.assess(failure, budget.onThreads(1)))
            return;
        const std::scoped_lock lock(mutex);
        study.failures.insert(std::ranges::upper_bound(study.failures, rank(failure), {}, rank), failure);
        progress(static_cast<double>(study.failures.size()) / study.planned, "assessing failures");
        if (options.onFailure)
            options.onFailure(study);
    });
    return study;
}

} // namespace trunkline
