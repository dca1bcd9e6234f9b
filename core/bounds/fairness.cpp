#include "core/bounds/fairness.h"

#include "core/bounds/any_route/path_prices.h"
#include "core/bounds/any_route/simple_paths.h"
#include "core/bounds/mixed/mixed_bound.h"
#include "core/link/occupancy_chain.h"
#include "core/routes/traffic_kind.h"

#include <algorithm>

namespace trunkline {
namespace {

/// The range of relative tolerances to which a relaxation is solved. The finest is about what its solvers
/// reach.
constexpr double roughestSolve = 1e-3;
constexpr double finestSolve = 1e-7;

/// Demands whose calls all need one of `capacity` circuits.
struct SharedCircuits {
    std::vector<int> demands;
    double capacity = 0;
};

/// The circuits out of each node and into it. In a shared network these are the same.
std::vector<SharedCircuits> circuitsAtNodes(const RoutedNetwork& network) {
    const int inwards = network.directed ? network.nodeCount : 0;
    std::vector<SharedCircuits> groups(network.nodeCount + inwards);
    for (const RoutedLink& link : network.links)
        for (const int group : {link.from, inwards + link.to})
            groups[group].capacity += link.capacity;
    for (int index = 0; index < std::ssize(network.demands); ++index)
        for (const int group : {network.demands[index].from, inwards + network.demands[index].to})
            groups[group].demands.push_back(index);
    return groups;
}

/// Finds the greatest share t that all demands can carry at once, by Dinkelbach's method: carry as much as
/// possible with each demand held to t; if that falls short, its prices prove a lower t.
class FairShareSearch {
public:
    FairShareSearch(const RoutedNetwork& network, const FairnessOptions& options, const Budget& budget)
        : generatesRoutes_(options.anyRoute && !listsEveryPath(network)),
          network_(generatesRoutes_ ? withARouteForEachDemand(network) : network), options_(options),
          budget_(budget) {
        for (RoutedDemand& demand : network_.demands)
            demand.reward = 1;
        best_.weights.resize(network_.demands.size());
        best_.anyRoute = options.anyRoute || listsEveryPath(network);
    }

    FairnessBound run() {
        for (int index = 0; index < std::ssize(network_.demands); ++index)
            if (network_.demands[index].routeCount == 0)
                consider({.demands = {index}});
        if (best_.worstBlocking == 1)
            return best_;
        if (isMixed(network_)) {
            const FairShareProof proof =
                mixedFairShare(network_, generatesRoutes_, options_.tolerance, budget_);
            consider(proof.cost, proof.gain);
            best_.outcome = proof.outcome;
            return best_;
        }
        for (const SharedCircuits& group : circuitsAtNodes(network_))
            consider(group);
        if (!generatesRoutes_)
            for (int link = 0; link < std::ssize(network_.links); ++link)
                consider({poolOf(network_, {link}).captives, 1.0 * network_.links[link].capacity});
        std::vector<Pool> cuts = tightestCuts(network_, budget_);
        for (const Pool& cut : cuts)
            consider({cut.captives, 1.0 * cut.capacity});
        best_.outcome = refine(std::move(cuts));
        return best_;
    }

private:
    /// No rule carries more calls on a group of circuits than admitting them all, which loses Erlang's share.
    void consider(const SharedCircuits& group) {
        double load = 0;
        for (const int demand : group.demands)
            load += network_.demands[demand].load;
        if (load <= 0 || group.capacity > std::numeric_limits<int>::max())
            return;
        const double blocking = OccupancyChain(static_cast<int>(group.capacity)).blocking(load);
        if (blocking <= best_.worstBlocking)
            return;
        best_.worstBlocking = blocking;
        std::ranges::fill(best_.weights, 0);
        for (const int demand : group.demands)
            best_.weights[demand] = network_.demands[demand].load > 0 ? 1 : 0;
    }

    void consider(std::span<const double> cost, double gain) {
        const double blocking = 1 - fairShareCeiling(network_, cost, gain);
        if (!(blocking > best_.worstBlocking))
            return;
        best_.worstBlocking = blocking;
        const double largest = std::ranges::max(cost);
        std::ranges::transform(cost, best_.weights.begin(),
                               [&](double each) { return std::max(0.0, each / largest); });
    }

    Outcome refine(std::vector<Pool> cuts) {
        const LinkGraph graph(network_);
        DemandRelaxation relaxation(
            network_, generatesRoutes_ ? affordableLinkModel(network_) : LinkModel::Chain, std::move(cuts));
        for (double tolerance = roughestSolve; !budget_.exhausted();) {
            const double before = best_.worstBlocking;
            // Asking for a little less than the floor allows spares the solver the very edge of the region.
            const double share = 1 - before * (1 + options_.tolerance / 2);
            if (share <= 0)
                return Outcome::Converged;
            relaxation.limitShare(share);
            const SolvedRelaxation solved = relaxation.solve(tolerance, budget_);
            std::optional<PathPrices> prices =
                generatesRoutes_ ? priceEveryPath(relaxation, graph, solved.multipliers, budget_.stop)
                                 : priceListedRoutes(relaxation, solved.multipliers);
            if (!prices)
                break;
            std::vector<double> cost(network_.demands.size());
            for (std::size_t index = 0; index < prices->cost.size(); ++index)
                cost[relaxation.demands()[index].index] = prices->cost[index];
            consider(cost, prices->certificate.gain());
            if (budget_.exhausted())
                break;
            const int added =
                addWantedRoutes(relaxation, std::move(prices->wanted), tolerance * solved.bound.value);
            if (added > 0 || best_.worstBlocking > before * (1 + options_.tolerance) + finestSolve)
                continue;
            // A shortfall too small for the solver to see could still move the floor by its tolerance.
            const double needed = std::max(finestSolve, options_.tolerance * before / 10);
            if (tolerance <= needed)
                return solved.bound.outcome;
            tolerance = std::max(needed, tolerance / 10);
        }
        return budget_.interruption();
    }

    bool generatesRoutes_;
    RoutedNetwork network_; ///< With rewards of 1.
    const FairnessOptions& options_;
    const Budget& budget_;
    FairnessBound best_;
};

} // namespace

FairnessBound fairnessBound(const RoutedNetwork& network, const FairnessOptions& options,
                            const Budget& budget) {
    if (!network.complete)
        return {.weights = std::vector<double>(network.demands.size()), .outcome = Outcome::Cancelled};
    const Stopwatch stopwatch;
    FairnessBound bound = FairShareSearch(network, options, budget).run();
    bound.seconds = stopwatch.seconds();
    return bound;
}

} // namespace trunkline
