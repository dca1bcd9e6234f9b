#include "core/bounds/mixed/mixed_bound.h"

#include "core/bounds/cutting_planes/pooled.h"
#include "core/bounds/mixed/mixed_search.h"
#include "core/routes/in_circuits.h"
#include "core/routes/traffic_kind.h"
#include "core/support/budget_share.h"

#include <algorithm>
#include <numeric>

namespace trunkline {
namespace {

constexpr double shareForTheFallback = 0.5;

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

Certificate certificateOf(const RoutedNetwork& network, std::vector<MixedPool> pools,
                          MixedSolution solution) {
    return [network, pools = std::move(pools), solution = std::move(solution)](double loadFactor,
                                                                               const Budget& budget) {
        const RoutedNetwork loaded = withLoadsTimes(network, loadFactor);
        std::vector<double> takings(pools.size());
        parallelFor(static_cast<int>(pools.size()), budget, [&](int pool) {
            takings[pool] =
                takingsOf(pools[pool], solution.charges[pool], loaded, solution.values[pool], budget).ceiling;
        });
        return rewardCeiling(loaded, leastCharges(loaded, pools, solution.charges),
                             std::reduce(takings.begin(), takings.end()));
    };
}

/// `known` is a bound that has been proved already.
Bound boundOver(const RoutedNetwork& network, const std::vector<MixedPool>& pools, const Bound& known,
                const BoundOptions& options, const Budget& budget) {
    const double offered = network.offeredReward();
    if (!(offered > 0))
        return {.certificate = ChainCertificate(), .acceptance = std::vector<double>(network.routes.size())};
    const auto boundOf = [&](const MixedSolution& solution) {
        const double value = std::min({known.value, offered, solution.ceiling * offered});
        return Bound{.value = value,
                     .tolerance = std::max(0.0, value - solution.attained * offered),
                     .outcome = solution.outcome,
                     .acceptance = solution.acceptance,
                     .bottlenecks = bottlenecksAmong(pools, solution, network)};
    };
    MixedEffort effort = effortFor(options);
    if (options.onProgress)
        effort.onProgress = [&](const MixedSolution& solution) { options.onProgress(boundOf(solution)); };
    MixedSolution solution = searchMixed(network, pools, Goal::Reward, effort, budget);
    Bound bound = boundOf(solution);
    bound.certificate = known.value < solution.ceiling * offered
                            ? known.certificate
                            : certificateOf(network, pools, std::move(solution));
    return bound;
}

/// A bound for the same circuits in calls of size 1, where the search may not reach it. With one holding
/// time, the method's own holds here too. With several, only max-flow does.
Bound fallbackBound(const RoutedNetwork& network, std::span<const MixedPool> pools, bool pooled,
                    const BoundOptions& options, const Budget& budget) {
    const bool lacksChain = std::ranges::any_of(
        pools, [](const MixedPool& pool) { return !pool.chain && pool.links.size() == 1; });
    if (!lacksChain && masterSize(network) == MasterSize::Small)
        return {.value = unbounded};
    const RoutedNetwork split = inCircuits(network);
    const BoundOptions how{.tolerance = options.tolerance, .toleranceOfLoss = options.toleranceOfLoss};
    const Budget share = shareOfTime(budget, shareForTheFallback);
    const bool chains = lacksChain && !trafficKind(network).holdingTimes;
    if (chains && pooled)
        return cutsBound(split, how, share);
    Relaxation relaxation = chains ? tiedRelaxation(split) : maxFlowRelaxation(split);
    return solveRelaxation(relaxation, how, share).bound;
}

} // namespace

Bound mixedTiedBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    const std::vector<MixedPool> pools = mixedLinks(network);
    return boundOver(network, pools, fallbackBound(network, pools, false, options, budget), options, budget);
}

Bound mixedPooledBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    const std::vector<MixedPool> pools = linksAndPools(network, budget);
    return boundOver(network, pools, fallbackBound(network, pools, true, options, budget), options, budget);
}

Bound mixedCutBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    return boundOver(network, mixedCuts(network, budget), {.value = unbounded},
                     {.tolerance = options.tolerance, .toleranceOfLoss = options.toleranceOfLoss}, budget);
}

FairShareProof mixedFairShare(const RoutedNetwork& network, bool cutsAlone, double tolerance,
                              const Budget& budget) {
    const std::vector<MixedPool> pools =
        cutsAlone ? mixedCuts(network, budget) : linksAndPools(network, budget);
    const MixedSolution solution = searchMixed(network, pools, Goal::FairShare,
                                               {.toleranceOfLoss = tolerance, .work = usualWork / 2}, budget);
    return {leastCharges(network, pools, solution.charges),
            std::reduce(solution.takings.begin(), solution.takings.end()), solution.outcome};
}

} // namespace trunkline
