#include "core/policies/learning/price_improvement.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/exact_reward.h"
#include "core/policies/learning/price_gradient.h"
#include "core/policies/learning/price_imitation.h"
#include "core/policies/learning/price_learner.h"
#include "core/policies/rules/price_policies.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace trunkline {
namespace {

/// More rounds trade about 1% of the loss against the wait.
constexpr int usualRounds = 12;

/// Prices that are nearly right get fewer rounds, and shorter ones. Twice the work would gain 1% of the loss.
constexpr double adjustingRounds = 6;
constexpr double adjustingLength = 0.4;

/// A full step overshoots, since a link's calls move to others when its prices rise.
constexpr double firstPriceStride = 0.7;

/// The closing trial is as long as so many rounds.
constexpr int trialRounds = 3;

/// On common calls, chance moves a difference between two counts of N lost calls by about √N.
constexpr double trialDeviations = 2;

bool losesClearlyMore(const RoutedNetwork& network, const LinkPrices& learnt, const LinkPrices& given,
                      std::int64_t arrivals, const Budget& budget) {
    std::array<double, 2> lostCalls{}; // Of the mean reward.
    parallelFor(2, budget, [&](int index) {
        const double loss = lossOnCommonCalls(cheapestRoutePolicy(network, index == 0 ? learnt : given),
                                              arrivals, searchRandom(SearchStream::ClosingTrial), budget);
        lostCalls[index] =
            loss * static_cast<double>(arrivals) * network.offeredLoad() / network.offeredReward();
    });
    return lostCalls[0] > lostCalls[1] + trialDeviations * std::sqrt(lostCalls[0]);
}

LinkPrices learnInRounds(const RoutedNetwork& network, PriceLearner& learner, LinkPrices prices, int rounds,
                         const Budget& budget) {
    std::vector<double> rewards(network.demands.size());
    std::ranges::transform(network.demands, rewards.begin(), &RoutedDemand::reward);
    // In the second half the strides shrink as 1/round, which averages the noise away (Robbins and Monro).
    for (int round = 1; round <= rounds && !budget.exhausted(); ++round)
        learner.improve(prices, rewards, firstPriceStride * std::min(1.0, 0.5 * rounds / round), budget);
    return prices;
}

LinkPrices iteratePolicy(const RoutedNetwork& network, LinkPrices prices, double effort,
                         const Budget& budget) {
    PriceLearner learner(network, std::sqrt(effort));
    LinkPrices learnt =
        learnInRounds(network, learner, prices, static_cast<int>(usualRounds * std::sqrt(effort)), budget);
    if (losesClearlyMore(network, learnt, prices, trialRounds * learner.roundLength(), budget) ||
        budget.exhausted())
        return prices;
    return learnt;
}

bool mayLearn(const RoutedNetwork& network, double effort) {
    return effort > 0 && PriceRows(network).plain() && !linksAreIndependent(network) && canSearch(network);
}

} // namespace

LinkPrices improvePrices(const RoutedNetwork& network, LinkPrices prices, double effort,
                         const Budget& budget) {
    checkPrices(network, prices);
    if (!mayLearn(network, effort))
        return prices;
    return refinePrices(network, iteratePolicy(network, std::move(prices), effort, budget), effort, budget);
}

LinkPrices adjustPrices(const RoutedNetwork& network, LinkPrices prices, double effort,
                        const Budget& budget) {
    if (!mayLearn(network, effort))
        return prices;
    PriceLearner learner(network, adjustingLength * std::sqrt(effort));
    return learnInRounds(network, learner, std::move(prices),
                         static_cast<int>(std::ceil(adjustingRounds * std::sqrt(effort))), budget);
}

LinkPrices refinePrices(const RoutedNetwork& network, LinkPrices prices, double effort,
                        const Budget& budget) {
    if (!mayLearn(network, effort) || budget.exhausted())
        return prices;
    return isQuickToSolve(network) ? imitateOptimum(network, std::move(prices), budget)
                                   : followPolicyGradient(network, std::move(prices), effort, budget);
}

} // namespace trunkline
