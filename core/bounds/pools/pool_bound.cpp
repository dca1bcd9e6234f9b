#include "core/bounds/pools/pool_bound.h"

#include <algorithm>

namespace trunkline {

// About half as many pools as links ever bind. A small network can afford some to spare.
PoolBoundEffort quickPoolEffort(const RoutedNetwork& network) {
    return {.pools = 15 + static_cast<int>(network.links.size()) / 3,
            .overlap = {.steps = 150, .jointWork = 3e5},
            .relaxation = {.rounds = 25}};
}

PoolBoundEffort thoroughPoolEffort(const RoutedNetwork& network) {
    return {.pools = 20 + static_cast<int>(network.links.size()),
            .overlap = {.steps = 400, .jointWork = 3e6},
            .relaxation = {.rounds = 30, .searches = 2}};
}

double withinReachOfUsers(const RoutedNetwork& network, double reward) {
    constexpr double usualGain = 0.05; // Of the loss.
    return reward + usualGain * (network.offeredReward() - reward);
}

Bound poolBound(const RoutedNetwork& network, double tolerance, const Budget& budget) {
    requireSuitable(network, "the bound on pools");
    PoolBoundEffort effort = thoroughPoolEffort(network);
    const std::vector<Pool> pools = tightestPools(network, effort.pools, budget);
    const double overlap =
        network.offeredReward() - solveOverlap(network, pools, effort.overlap, budget).lostReward;
    effort.relaxation.tolerance = tolerance;
    effort.relaxation.toBeat = withinReachOfUsers(network, overlap);
    const SolvedPools relaxed = solvePools(network, pools, effort.relaxation, budget);

    Bound bound{.value = std::min(overlap, relaxed.reward)};
    bound.tolerance = std::max(0.0, bound.value - (relaxed.reward - relaxed.tolerance));
    if (bound.tolerance > tolerance * bound.value)
        bound.outcome = budget.exhausted() ? budget.interruption() : Outcome::Stalled;
    return bound;
}

} // namespace trunkline
