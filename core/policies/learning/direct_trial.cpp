#include "core/policies/learning/direct_trial.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/exact_reward.h"
#include "core/policies/rules/reserve_policies.h"
#include "core/simulation/simulator.h"

#include <cmath>

namespace trunkline {
namespace {

constexpr double usualDirectTrial = 1'000'000;

/// At the end of the trial Direct must lead by a standard error, so that chance seldom settles a tie.
constexpr double halfWidthsToWin = 0.5;

bool losesInSimulation(const RoutedNetwork& network, const Policy& policy, const Policy& direct,
                       double effort, const Budget& budget) {
    const SimulationOptions options{.arrivals = std::llround(effort * usualDirectTrial),
                                    .seed = searchRandom(SearchStream::DirectTrial).bits()};
    Simulation own(network, policy, options);
    Simulation rival(network, direct, options);
    while (true) {
        own.advance(budget);
        rival.advance(budget);
        if (budget.exhausted())
            return false;
        const double lead = own.result().reward.mean - rival.result().reward.mean;
        const double halfWidth = std::hypot(own.result().reward.halfWidth, rival.result().reward.halfWidth);
        if (lead > halfWidth)
            return false;
        if (own.finished() && rival.finished())
            return -lead > halfWidthsToWin * halfWidth;
    }
}

} // namespace

bool losesToDirect(const RoutedNetwork& network, const Policy& policy, double effort, const Budget& budget) {
    const Policy direct = directPolicy(network);
    if (const std::optional<double> rival = exactReward(network, direct, budget))
        if (const std::optional<double> own = exactReward(network, policy, budget))
            return *rival > *own + exactRewardTolerance * network.offeredReward();
    return canSearch(network) && losesInSimulation(network, policy, direct, effort, budget);
}

} // namespace trunkline
