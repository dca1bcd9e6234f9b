#include "core/policies/learning/price_policy.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/price_improvement.h"
#include "core/policies/learning/price_trial.h"
#include "core/policies/rules/price_policies.h"
#include "core/prices/rerouting_prices.h"

namespace trunkline {
namespace {

/// Time is better spent on learning than on the last rounds of an approximation.
constexpr PricingEffort fairStart{.work = 3e5, .leastRounds = 30};

/// In overload calls are seldom rerouted, so small links are nearly independent and their prices nearly
/// right. Policy iteration then changes the loss by under 1%, either way, since it takes a circuit to be a
/// small part of a link.
bool isSmallAndOverloaded(const RoutedNetwork& network, const LinkPrices& prices, const Budget& budget) {
    constexpr double overloadLoss = 0.1;
    constexpr std::int64_t arrivals = 20'000;
    if (mayNeedCaution(network) || !canSearch(network))
        return false;
    const double lost = lossOnCommonCalls(cheapestRoutePolicy(network, prices), arrivals,
                                          searchRandom(SearchStream::OpeningTrial), budget);
    return lost * network.offeredLoad() > overloadLoss * network.offeredReward();
}

} // namespace

LinkPrices startingPrices(const RoutedNetwork& network, const Budget& budget) {
    return bestOnTrial(network, reroutingPrices(network, fairStart, budget), budget);
}

Policy pricePolicy(const RoutedNetwork& network, double effort, const Budget& budget) {
    LinkPrices prices = reroutingPrices(network, fairStart, budget);
    if (isSmallAndOverloaded(network, prices, budget))
        prices = refinePrices(network, std::move(prices), effort, budget);
    else
        prices = improvePrices(network, bestOnTrial(network, std::move(prices), budget), effort, budget);
    return cheapestRoutePolicy(network, std::move(prices));
}

} // namespace trunkline
