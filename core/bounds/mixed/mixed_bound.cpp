#include "core/bounds/mixed/mixed_bound.h"

#include "core/bounds/any_route/simple_paths.h"
#include "core/bounds/mixed/mixed_search.h"
#include "core/bounds/names.h"
#include "core/routes/in_circuits.h"
#include "core/support/budget_share.h"

#include <algorithm>
#include <numeric>

namespace trunkline {
namespace {

constexpr double shareForTheFallback = 0.5;

/// The headroom and the fairness bound are shown to two figures.
const MixedEffort roughEffort{.toleranceOfLoss = 0.02, .work = 1.5e9};

/// See MixedEffort. Small networks meet a tolerance of 1e-6 well within the first.
constexpr double usualPatience = 1e8;
constexpr double usualWork = 3e9;

MixedEffort effortFor(const BoundOptions& options) {
    if (options.toleranceOfLoss == 0)
        return {.tolerance = options.tolerance};
    return {.tolerance = options.tolerance,
            .toleranceOfLoss = options.toleranceOfLoss,
            .patience = usualPatience,
            .work = usualWork};
}

std::vector<MixedPool> linksAndPools(const RoutedNetwork& network, const Budget& budget) {
    std::vector<MixedPool> pools = mixedLinks(network);
    std::ranges::move(mixedPools(network, budget), std::back_inserter(pools));
    return pools;
}

/// In the certificate, a cut takes Σ u a off the bound and gives back its takings.
std::vector<Bottleneck> bottlenecksAmong(std::span<const MixedPool> pools, const MixedSolution& solution,
                                         const RoutedNetwork& network) {
    constexpr double leastShareOfOffer = 1e-6; // A smaller weight may be a solver's noise.
    std::vector<Bottleneck> bottlenecks;
    for (std::size_t index = 0; index < pools.size(); ++index) {
        const MixedPool& pool = pools[index];
        if (pool.nodes.empty())
            continue;
        Bottleneck cut{pool.nodes, pool.links, pool.capacity, 0, -solution.takings[index]};
        for (int each = 0; each < std::ssize(pool.classes); ++each) {
            const RoutedDemand& demand = network.demands[pool.classes[each].demand];
            cut.load += demand.circuitLoad();
            cut.weight += demand.load * solution.charges[index].of(pool, each);
        }
        if (cut.weight > leastShareOfOffer * network.offeredReward())
            bottlenecks.push_back(std::move(cut));
    }
    std::ranges::stable_sort(bottlenecks, std::greater(), &Bottleneck::weight);
    return bottlenecks;
}

/// `known` is a bound that has been proved already.
Bound boundOver(const RoutedNetwork& network, std::span<const MixedPool> pools, double known,
                const BoundOptions& options, const Budget& budget) {
    const double offered = network.offeredReward();
    if (!(offered > 0))
        return {.acceptance = std::vector<double>(network.routes.size())};
    const auto boundOf = [&](const MixedSolution& solution) {
        const double value = std::min({known, offered, solution.ceiling * offered});
        return Bound{.value = value,
                     .tolerance = std::max(0.0, value - solution.attained * offered),
                     .outcome = solution.outcome,
                     .acceptance = solution.acceptance,
                     .bottlenecks = bottlenecksAmong(pools, solution, network)};
    };
    MixedEffort effort = effortFor(options);
    if (options.onProgress)
        effort.onProgress = [&](const MixedSolution& solution) { options.onProgress(boundOf(solution)); };
    return boundOf(searchMixed(network, pools, Goal::Reward, effort, budget));
}

/// A bound for the same circuits in calls of size 1, where the search may not reach it. With one holding
/// time, the method's own holds here too. With several, only max-flow does.
double fallbackBound(const RoutedNetwork& network, std::span<const MixedPool> pools, std::string_view method,
                     const BoundOptions& options, const Budget& budget) {
    const bool lacksChain = std::ranges::any_of(
        pools, [](const MixedPool& pool) { return !pool.chain && pool.links.size() == 1; });
    if (!lacksChain && masterSize(network) == MasterSize::Small)
        return unbounded;
    return solveBound(inCircuits(network),
                      lacksChain && !trafficKind(network).holdingTimes ? method : boundNames::maxflow,
                      {.tolerance = options.tolerance, .toleranceOfLoss = options.toleranceOfLoss},
                      shareOfTime(budget, shareForTheFallback))
        .value;
}

} // namespace

Bound mixedTiedBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    const std::vector<MixedPool> pools = mixedLinks(network);
    return boundOver(network, pools, fallbackBound(network, pools, boundNames::tied, options, budget),
                     options, budget);
}

Bound mixedPooledBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    const std::vector<MixedPool> pools = linksAndPools(network, budget);
    return boundOver(network, pools, fallbackBound(network, pools, boundNames::pooled, options, budget),
                     options, budget);
}

Bound mixedCutBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    const RoutedNetwork reachable = withARouteForEachDemand(network);
    Bound bound =
        boundOver(reachable, mixedCuts(reachable, budget), unbounded,
                  {.tolerance = options.tolerance, .toleranceOfLoss = options.toleranceOfLoss}, budget);
    bound.acceptance.clear();
    bound.anyRoute = true;
    return bound;
}

std::function<double(const RoutedNetwork&)> mixedRewardCeiling(const RoutedNetwork& network,
                                                               const Budget& budget) {
    std::vector<MixedPool> pools = linksAndPools(network, budget);
    MixedSolution solution = searchMixed(network, pools, Goal::Reward, roughEffort, budget);
    return [pools = std::move(pools), solution = std::move(solution), budget](const RoutedNetwork& loaded) {
        std::vector<double> takings(pools.size());
        parallelFor(static_cast<int>(pools.size()), budget, [&](int pool) {
            takings[pool] =
                takingsOf(pools[pool], solution.charges[pool], loaded, solution.values[pool], budget).ceiling;
        });
        return rewardCeiling(loaded, leastCharges(loaded, pools, solution.charges),
                             std::reduce(takings.begin(), takings.end()));
    };
}

FairnessBound mixedFairnessBound(const RoutedNetwork& network, const FairnessOptions& options,
                                 const Budget& budget) {
    const bool unlisted = options.anyRoute && !listsEveryPath(network);
    const RoutedNetwork routed = unlisted ? withARouteForEachDemand(network) : network;
    FairnessBound bound{.weights = std::vector<double>(network.demands.size()),
                        .anyRoute = options.anyRoute || listsEveryPath(network)};
    for (std::size_t index = 0; index < routed.demands.size(); ++index) {
        if (routed.demands[index].load > 0 && routed.demands[index].routeCount == 0) {
            bound.worstBlocking = bound.weights[index] = 1;
            return bound;
        }
    }

    const std::vector<MixedPool> pools = unlisted ? mixedCuts(routed, budget) : linksAndPools(routed, budget);
    MixedEffort effort = roughEffort;
    effort.toleranceOfLoss = options.tolerance;
    const MixedSolution solution = searchMixed(routed, pools, Goal::FairShare, effort, budget);
    bound.outcome = solution.outcome;
    bound.worstBlocking = 1 - solution.ceiling;
    if (bound.worstBlocking > 0) {
        const std::vector<double> charges = leastCharges(routed, pools, solution.charges);
        std::ranges::transform(
            charges, bound.weights.begin(),
            [largest = std::ranges::max(charges)](double charge) { return std::max(0.0, charge / largest); });
    }
    return bound;
}

} // namespace trunkline
