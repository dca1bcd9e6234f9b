#include "core/studies/planning/failures.h"

#include "core/policies/catalogue.h"
#include "core/studies/compare/compare.h"
#include "core/studies/planning/trial.h"
#include "core/support/text.h"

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
    for (int node = 0; nodes && node < std::ssize(network.nodes); ++node)
        if (!linksAt[node].empty())
            failures.push_back({.name = network.nodes[node].id, .node = node, .links = linksAt[node]});
    return failures;
}

class FailureRun {
public:
    FailureRun(const Network& network, const FailureOptions& options, const Budget& budget)
        : network_(network), options_(options), method_(boundMethod(options.method)),
          intact_(routeNetwork(network, budget.stop)),
          policy_(makePolicy(intact_, options.policy, policyOptions(network.settings), budget)) {}

    const RoutedNetwork& intact() const { return intact_; }

    /// Returns false if the budget ends first.
    bool assess(Failure& failure, const Budget& budget) const {
        Network damaged = network_;
        for (const int link : failure.links)
            damaged.links[link].enabled = false;
        const RoutedNetwork routed = routeNetwork(damaged, budget.stop);
        const Settings& settings = network_.settings;
        SimulationOptions simulation = briefSimulationOptions(settings);
        const std::optional<SimulationResult> recomputed =
            tryPolicy(routed, options_.policy, settings, simulation, budget);
        if (!recomputed)
            return false;
        failure.asItWas = failure.recomputed = recomputed->reward;
        simulation.failedLinks = failure.links;
        if (!failure.links.empty())
            failure.asItWas = simulate(intact_, policy_, simulation, budget).reward;

        // The last digits of a large network's bound take longer than all the rest, and decide nothing.
        constexpr std::size_t manyRoutes = 300;
        const double tolerance =
            std::max(settings.tolerance, routed.routes.size() > manyRoutes ? settings.precision : 0);
        const Bound bound = solveBound(routed, method_.name, {.tolerance = tolerance},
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
    RoutedNetwork intact_;
    Policy policy_;
};

double lossOf(const Failure& failure, const Failure& intact) {
    return intact.recomputed.mean > 0 ? 1 - failure.recomputed.mean / intact.recomputed.mean : 0;
}

std::vector<std::string> failureSentences(const FailureStudy& study) {
    if (!study.intact)
        return {"Stopped before any failure was assessed."};
    if (study.planned == 0)
        return {"No link has circuits, so none can fail."};
    std::vector<std::string> sentences{"Intact, the network earns " +
                                       significantText(study.intact->recomputed.mean) + " under " +
                                       std::string(policyMethod(study.policy).label) + "."};
    if (!study.failures.empty()) {
        const Failure& worst = study.failures.front();
        sentences.push_back("The worst failure, " + std::string(worst.node ? "node " : "") + worst.name +
                            ", leaves " + significantText(worst.recomputed.mean) + " (" +
                            percentText(lossOf(worst, *study.intact), 2) + " less), or " +
                            significantText(worst.asItWas.mean) + " until the routing is recomputed.");
        const auto splitting =
            std::ranges::count_if(study.failures, [](const Failure& each) { return !each.cutOff.empty(); });
        sentences.push_back(splitting == 0 ? "None cuts a demand off."
                                           : countText(splitting, "failure") +
                                                 (splitting == 1 ? " cuts" : " cut") + " demands off.");
    }
    if (std::ssize(study.failures) < study.planned)
        sentences.push_back(groupedText(std::ssize(study.failures)) + " of " +
                            countText(study.planned, "failure") + " assessed.");
    return sentences;
}

} // namespace

FailureStudy studyFailures(const Network& network, const FailureOptions& options, const Budget& budget,
                           const StudyProgress& progress) {
    progress(0, "assessing the intact network");
    const FailureRun run(network, options, budget);
    std::vector<Failure> failures = possibleFailures(network, run.intact(), options.nodes);
    FailureStudy study{.policy = options.policy,
                       .method = options.method,
                       .planned = static_cast<int>(failures.size()),
                       .notices = run.intact().notices};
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

Findings findingsOf(const Network& network, const FailureStudy& study) {
    Findings findings{failureSentences(study),
                      {"Failures, worst first",
                       {{"failure", "Failure"},
                        {"kind", "Kind"},
                        {"reward", "Recomputed", 5},
                        {"half_width", "± 95%", 2},
                        {"loss", "Loss", 3, true},
                        {"reward_as_it_was", "As it was", 5},
                        {"half_width_as_it_was", "± 95%", 2},
                        {"bound", "Bound", 5},
                        {"tolerance", "Tolerance", 1},
                        {"cut_off", "Cut off"},
                        {"cut_off_demands", "Demands cut off"}}}};
    for (const Failure& failure : study.failures) {
        constexpr std::size_t mostNamed = 4;
        std::string names;
        for (std::size_t place = 0; place < std::min(mostNamed, failure.cutOff.size()); ++place)
            names += (place > 0 ? ", " : "") + demandName(network, failure.cutOff[place]);
        findings.table.rows.push_back({failure.name, failure.node ? "node" : "link", failure.recomputed.mean,
                                       failure.recomputed.halfWidth, lossOf(failure, *study.intact),
                                       failure.asItWas.mean, failure.asItWas.halfWidth, failure.bound,
                                       failure.boundTolerance, std::ssize(failure.cutOff),
                                       failure.cutOff.size() > mostNamed ? names + ", …" : names});
    }
    return findings;
}

} // namespace trunkline
