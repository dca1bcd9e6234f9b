#include "core/bounds/cluster/cluster_bound.h"

#include "core/bounds/cluster/cluster_program.h"
#include "core/bounds/names.h"
#include "core/lp/first_order.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace trunkline {
namespace {

// Sizes in variables, each of which takes about 350 bytes.
constexpr double largestChain = 100'000;
constexpr double largestWithPairs = 1'000'000;
constexpr double largestWithTriples = 3'000'000;
constexpr double firstStage = 40'000;

/// The clusters of `size` links, the most useful first: those of a first choice and an alternative between
/// which the pooled solution reroutes the most reward. Neighbours on one route add much less.
std::vector<Cluster> rankedClusters(const RoutedNetwork& network, const Relaxation& relaxation,
                                    std::span<const double> flows, int size) {
    std::map<Cluster, double> usefulness;
    for (std::size_t index = 0; index < flows.size(); ++index) {
        const Relaxation::Flow& flow = relaxation.flows[index];
        const auto credit = [&](Cluster cluster, double weight = 1) {
            std::ranges::sort(cluster);
            if (std::ranges::adjacent_find(cluster) == cluster.end())
                usefulness[cluster] += weight * flow.reward * (flows[index] + 1e-3 * flow.most);
        };
        const std::vector<int>& links = network.routes[flow.route].links;
        for (std::size_t hop = 1; size == 2 && hop < links.size(); ++hop)
            credit({links[hop - 1], links[hop]}, flow.firstChoice ? 0.1 : 0.01);
        if (flow.firstChoice)
            continue;
        for (const int first : network.routes[network.demandOf(flow.route).firstRoute].links) {
            if (size == 3 && links.size() == 2)
                credit({first, links[0], links[1]});
            for (std::size_t hop = 0; size == 2 && hop < links.size(); ++hop)
                credit({first, links[hop]});
        }
    }
    std::vector<Cluster> ranked;
    ranked.reserve(usefulness.size());
    for (const auto& [cluster, score] : usefulness)
        ranked.push_back(cluster);
    std::ranges::stable_sort(ranked, std::greater(),
                             [&](const Cluster& cluster) { return usefulness[cluster]; });
    return ranked;
}

/// Holds the best bound so far while clusters join the program and its multipliers improve.
class Tightening {
public:
    Tightening(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget)
        : network_(network), options_(options), budget_(budget), pooled_(network, budget),
          solved_(pooled_.solve({.tolerance = std::max(options.tolerance, 1e-6),
                                 .breakTies = options.breakTies,
                                 .onProgress = options.onProgress},
                                budget)),
          bound_(solved_.bound) {}

    Bound run(int largestCluster) {
        double written = 0;
        for (const RoutedLink& link : network_.links)
            written += (link.capacity + 1.0) * static_cast<double>(link.routes.size() + 1);
        if (budget_.exhausted()) {
            bound_.outcome = budget_.interruption();
        } else if (written > largestWithPairs / 4) {
            bound_.notices.emplace_back(
                "this network has too many circuits and routes to follow links together, "
                "so the value is the pooled bound.");
        } else {
            program_.emplace(network_, pooled_, solved_);
            const bool triples = largestCluster == 3;
            addClusters(2, boundNames::pair, largestWithPairs,
                        triples ? std::max(options_.tolerance, 3e-4) : options_.tolerance);
            if (triples)
                addClusters(3, boundNames::triple, largestWithTriples, options_.tolerance);
            if (!solution_.dual.empty())
                descend(options_.tolerance);
        }
        return bound_;
    }

private:
    double variableCount() const { return static_cast<double>(program_->program().variables.size()); }

    /// Lets the clusters in by stages, each of which triples the program, so that a first gain comes early.
    void addClusters(int size, std::string_view noun, double limit, double tolerance) {
        const std::vector<Cluster> clusters =
            rankedClusters(network_, pooled_.relaxation, solved_.flows, size);
        int added = 0;
        double stageEnd = std::max(firstStage, 3 * variableCount());
        for (const Cluster& cluster : clusters) {
            if (budget_.exhausted())
                break;
            const double variables = program_->variablesFor(cluster);
            if (variables > largestChain || variableCount() + variables > limit)
                continue;
            if (variableCount() > stageEnd) {
                FirstOrderSolver solver(program_->program(), solution_);
                advance(solver, 600);
                stageEnd *= 3;
            }
            program_->add(cluster);
            ++added;
            settled_ = false;
        }
        if (budget_.exhausted())
            bound_.outcome = budget_.interruption();
        else if (added < std::ssize(clusters))
            bound_.notices.push_back("the capacities allow only " + groupedText(added) + " of the " +
                                     countText(std::ssize(clusters), noun) + " of links to be followed.");
        if (added > 0)
            descend(tolerance);
    }

    void advance(FirstOrderSolver& solver, int steps) {
        solver.advance(steps, budget_);
        if (budget_.stop.stop_requested())
            return;
        solution_ = solver.solution();
        bound_.value =
            std::min(bound_.value, program_->certifiedBound(solution_.dual, std::min(steps, 300), budget_));
        const double estimate = program_->estimatedOptimum(solution_.primal, solution_.dual);
        bound_.tolerance = std::fmin(bound_.value, std::abs(bound_.value - estimate));
        bound_.outcome = Outcome::Stalled;
        if (options_.onProgress)
            options_.onProgress(bound_);
    }

    void descend(double tolerance) {
        const auto converged = [&] { return settled_ && bound_.tolerance <= tolerance * bound_.value; };
        if (!converged() && !budget_.exhausted()) {
            FirstOrderSolver solver(program_->program(), solution_);
            constexpr int mostRounds = 40;
            for (int round = 0, steps = 200; round < mostRounds && !converged() && !budget_.exhausted();
                 ++round) {
                advance(solver, steps);
                settled_ = round > 0;
                steps = variableCount() * steps < 3e8 ? steps + steps / 5 : steps;
            }
        }
        bound_.outcome = converged()           ? Outcome::Converged
                         : budget_.exhausted() ? budget_.interruption()
                                               : Outcome::Stalled;
    }

    const RoutedNetwork& network_;
    const BoundOptions& options_;
    const Budget& budget_;
    PooledRelaxation pooled_;
    SolvedRelaxation solved_;
    Bound bound_;
    std::optional<ClusterProgram> program_;
    PrimalDual solution_;
    bool settled_ =
        false; ///< The solver has had time with all the clusters, so its estimate can be believed.
};

} // namespace

Bound pairBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    return Tightening(network, options, budget).run(2);
}

Bound tripleBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    return Tightening(network, options, budget).run(3);
}

} // namespace trunkline
