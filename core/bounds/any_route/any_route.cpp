#include "core/bounds/any_route/any_route.h"

#include "core/bounds/any_route/path_prices.h"
#include "core/bounds/any_route/simple_paths.h"
#include "core/bounds/mixed/mixed_bound.h"
#include "core/routes/in_circuits.h"
#include "core/routes/traffic_kind.h"
#include "core/support/budget_share.h"
#include "core/support/error.h"

#include <algorithm>

namespace trunkline {
namespace {

/// The first master lacks most of the routes that matter, so a sharper solution of it would be wasted.
constexpr double firstMasterTolerance = 1e-3;

/// Each later master is solved to this share of the gap, and may leave out routes that are worth as much.
constexpr double shareOfGap = 0.1;

/// Listing paths multiplies a method's work, so only about as many are added as a small network has routes.
constexpr int mostPathsAdded = 1000;

/// Column generation. The master's feasible flows limit the optimum over every path from below, and its
/// multipliers, extended to every path, certify a bound.
class ColumnGeneration {
public:
    ColumnGeneration(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget)
        : network_(withARouteForEachDemand(network)), graph_(network_), options_(options), budget_(budget) {
        for (const RoutedDemand& demand : network_.demands)
            bound_.value += demand.carriesLoad() ? demand.load * demand.reward : 0;
        bound_.certificate = ChainCertificate{.surplus = bound_.value};
    }

    Bound run(LinkModel model, bool pooled) {
        if (model == LinkModel::Chain && affordableLinkModel(network_, options_.effort) != model) {
            model = LinkModel::Capacity;
            bound_.notices.emplace_back(
                "this network has too many links and demands to follow each link's "
                "occupancy over every path, so a link is limited only by its capacity.");
        }
        DemandRelaxation relaxation(network_, model,
                                    pooled ? tightestCuts(network_, budget_) : std::vector<Pool>());
        const double finest = options_.tolerance / 2;
        for (double tolerance = std::max(firstMasterTolerance, finest);
             !converged() && !budget_.exhausted();) {
            const int added = playRound(relaxation, tolerance);
            if (added == 0 && tolerance <= finest)
                break;
            const double wanted = added > 0 ? gap() / bound_.value : tolerance;
            tolerance = std::max(finest, std::min(tolerance, shareOfGap * wanted));
        }
        return current();
    }

private:
    double gap() const { return std::max(0.0, bound_.value - feasible_); }
    bool converged() const { return gap() <= options_.tolerance * bound_.value; }

    Bound current() const {
        Bound bound = bound_;
        bound.tolerance = gap();
        bound.outcome = solverOutcome(converged(), budget_);
        return bound;
    }

    /// Returns the number of routes that it added.
    int playRound(DemandRelaxation& relaxation, double tolerance) {
        SolvedRelaxation solved = relaxation.solve(tolerance, budget_);
        feasible_ = std::max(feasible_, solved.bound.value - solved.bound.tolerance);
        std::optional<PathPrices> prices =
            priceEveryPath(relaxation, graph_, solved.multipliers, budget_.stop);
        if (!prices)
            return 0;
        if (const double value = prices->certificate(1); value < bound_.value) {
            bound_.value = value;
            bound_.certificate = std::move(prices->certificate);
            bound_.bottlenecks = std::move(solved.bound.bottlenecks);
        }
        if (options_.onProgress)
            options_.onProgress(current());
        return addWantedRoutes(relaxation, std::move(prices->wanted), shareOfGap * gap());
    }

    const RoutedNetwork network_;
    const LinkGraph graph_;
    const BoundOptions& options_;
    const Budget& budget_;
    Bound bound_{.anyRoute = true};
    double feasible_ = 0;
};

Bound forAnyRoute(Bound bound) {
    bound.anyRoute = true;
    bound.acceptance.clear();
    return bound;
}

/// Paths are not generated for chains of several kinds. Where they are too many to list, the links are left
/// to the bound for the same circuits in calls of size 1, and only the cuts know the kinds.
Bound mixedOverEveryPath(const RoutedNetwork& network, bool pooled, const BoundOptions& options,
                         const Budget& budget) {
    if (std::optional<Bound> bound =
            solveWithPathsListed(network, pooled ? mixedPooledBound : mixedTiedBound, options, budget))
        return std::move(*bound);

    const bool chains = !trafficKind(network).holdingTimes;
    Bound bound = ColumnGeneration(inCircuits(network), options, shareOfTime(budget, pooled ? 0.5 : 1))
                      .run(chains ? LinkModel::Chain : LinkModel::Capacity, chains && pooled);
    if (pooled)
        if (Bound cuts = mixedCutBound(withARouteForEachDemand(network), options, budget);
            cuts.value < bound.value)
            bound = forAnyRoute(std::move(cuts));
    bound.notices.emplace_back("this network has too many paths to list them all, so the bound for any route "
                               "makes less use of the calls' sizes and holding times, and is looser.");
    return bound;
}

} // namespace

Bound maxFlowOverEveryPath(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    return ColumnGeneration(isMixed(network) ? inCircuits(network) : network, options, budget)
        .run(LinkModel::Capacity, false);
}

Bound tiedOverEveryPath(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    if (isMixed(network))
        return mixedOverEveryPath(network, false, options, budget);
    return ColumnGeneration(network, options, budget).run(LinkModel::Chain, false);
}

Bound pooledOverEveryPath(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    if (isMixed(network))
        return mixedOverEveryPath(network, true, options, budget);
    return ColumnGeneration(network, options, budget).run(LinkModel::Chain, true);
}

std::optional<Bound> solveWithPathsListed(const RoutedNetwork& network,
                                          const std::function<BoundSolver>& solve,
                                          const BoundOptions& options, const Budget& budget) {
    const std::optional<RoutedNetwork> wider =
        withEveryPath(network, static_cast<int>(options.effort * mostPathsAdded));
    if (!wider)
        return std::nullopt;
    BoundOptions relayed = options;
    relayed.breakTies = false;
    if (options.onProgress)
        relayed.onProgress = [&](const Bound& bound) { options.onProgress(forAnyRoute(bound)); };
    try {
        return forAnyRoute(solve(*wider, relayed, budget));
    } catch (const TooLargeError&) {
        return std::nullopt;
    }
}

} // namespace trunkline
