#include "core/bounds/pools/pool_bound.h"

#include "core/bounds/pools/overlap_search.h"
#include "core/bounds/pools/pool_relaxation.h"
#include "core/lp/linear_program.h"
#include "core/pools/tightest_pools.h"
#include "core/routes/traffic_kind.h"

#include <algorithm>

namespace trunkline {
namespace {

/// The share of the loss that counting all of a pool's users, and not only its captives, usually adds.
constexpr double usualGainFromUsers = 0.05;

Bound overlapBound(const RoutedNetwork& network, const std::vector<Pool>& pools, const OverlapEffort& effort,
                   const Budget& budget) {
    SolvedOverlap solved = solveOverlap(network, pools, effort, budget);
    return {.value = network.offeredReward() - solved.lostReward,
            .certificate = [network, certificate = std::move(solved.certificate)](double loadFactor,
                                                                                  const Budget& within) {
                const RoutedNetwork loaded = withLoadsTimes(network, loadFactor);
                return loaded.offeredReward() -
                       OverlapChecker(loaded, certificate.pools, within).lostReward(certificate);
            }};
}

Bound poolBound(const RoutedNetwork& network, int poolCount, const OverlapEffort& overlapEffort,
                PoolEffort effort, const BoundOptions& options, const Budget& budget) {
    requireSuitable(network, "the bound on pools");
    const double offered = network.offeredReward();
    const std::vector<Pool> pools = tightestPools(network, poolCount, budget);
    Bound bound{.value = unbounded};
    if (offered - mostThatOverlapProves(network, pools) < options.cutoff)
        bound = overlapBound(network, pools, overlapEffort, budget);

    const double toBeat = std::min(bound.value, options.cutoff);
    effort.tolerance = options.tolerance;
    effort.toBeat = toBeat + (effort.searches > 0 ? usualGainFromUsers * (offered - toBeat) : 0);
    const Bound relaxed = solvePools(network, pools, effort, budget);
    if (relaxed.value < bound.value)
        bound = {.value = relaxed.value, .certificate = relaxed.certificate};
    bound.tolerance = std::max(0.0, bound.value - (relaxed.value - relaxed.tolerance));
    bound.outcome = solverOutcome(bound.tolerance <= options.tolerance * bound.value, budget);
    return bound;
}

} // namespace

// About half as many pools as links ever bind. A small network can afford some to spare.
Bound quickPoolBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    return poolBound(network, 15 + static_cast<int>(network.links.size()) / 3,
                     {.steps = 150, .jointWork = 3e5}, {.rounds = 25}, options, budget);
}

Bound thoroughPoolBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    return poolBound(network, 20 + static_cast<int>(network.links.size()), {.steps = 400, .jointWork = 3e6},
                     {.rounds = 30, .searches = 2}, options, budget);
}

} // namespace trunkline
