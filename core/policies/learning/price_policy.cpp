#include "core/policies/learning/price_policy.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/direct_trial.h"
#include "core/policies/learning/exact_reward.h"
#include "core/policies/learning/price_imitation.h"
#include "core/policies/learning/price_improvement.h"
#include "core/policies/learning/price_learner.h"
#include "core/policies/learning/price_trial.h"
#include "core/policies/rules/price_policies.h"
#include "core/policies/rules/reserve_policies.h"
#include "core/prices/equivalent_network.h"
#include "core/prices/price_shapes.h"
#include "core/prices/rerouting_prices.h"
#include "core/prices/tagged_call.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// Time is better spent on learning than on the last rounds of an approximation.
constexpr PricingEffort convolvedStart{.work = 3e5, .leastRounds = 30};
constexpr int sampledRounds = 40;

/// With more links of routes than this, that work pays for fewer rounds than the prices may need to settle.
constexpr std::size_t mostHopsToConvolve = 750;

/// The share of the usual work that goes into fresh prices and into their trial, beside a warm start.
constexpr double warmShare = 0.3;

/// The microseconds that a round of taggedCallPrices may take. Beyond that the links are large beside their
/// calls, or the calls vast, and the equivalent network has to serve alone.
constexpr double mostTaggedWork = 5e4;

/// Tables for several kinds are not learnt from afterwards, so their trial must tell smaller differences.
constexpr double mixedTrialLength = 6;

bool hasManyHops(const RoutedNetwork& network) {
    std::size_t hops = 0;
    for (const Route& route : network.routes)
        hops += route.links.size();
    return hops > mostHopsToConvolve;
}

/// Less than the usual effort shortens the steps before the learning too, but more does not lengthen them.
double openingEffort(double effort) {
    return effort > 0 ? std::min(effort, 1.0) : 1;
}

LinkPrices formulaPrices(const RoutedNetwork& network, double effort, const Budget& budget) {
    PricingEffort work = convolvedStart;
    work.work *= effort;
    if (hasManyHops(network))
        work = {.leastRounds = sampledRounds, .sampling = effort};
    return reroutingPrices(network, PriceRows(network), work, budget);
}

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

LinkPrices coldPrices(const RoutedNetwork& network, double effort, const Budget& budget) {
    LinkPrices prices = formulaPrices(network, openingEffort(effort), budget);
    if (isSmallAndOverloaded(network, prices, budget))
        return refinePrices(network, std::move(prices), effort, budget);
    return improvePrices(network, bestOnTrial(network, std::move(prices), openingEffort(effort), budget),
                         effort, budget);
}

/// Old prices know what learning added to the formula, and fresh ones know what has changed since.
LinkPrices warmPrices(const RoutedNetwork& network, const LearningOptions& options, const Budget& budget) {
    const double share = warmShare * openingEffort(options.effort);
    const LinkPrices fresh = softenedPrices(network, formulaPrices(network, share, budget));
    const LinkPrices old = options.warmStart->pricesFor(network, fresh);
    return adjustPrices(network, bestAmong(network, {blend(0.5, old, 0.5, fresh), old, fresh}, share, budget),
                        options.effort, budget);
}

LinkPrices plainPrices(const RoutedNetwork& network, const LearningOptions& options, const Budget& budget) {
    return options.warmStart && !linksAreIndependent(network) ? warmPrices(network, options, budget)
                                                              : coldPrices(network, options.effort, budget);
}

bool canTagCalls(const RoutedNetwork& network) {
    return workOfTaggedCalls(network, PriceRows(network)) <= mostTaggedWork;
}

/// Tagged calls know how sizes pack into a link and how long each call stays, but take links as independent.
/// The equivalent network's prices are `learnt` without that, and know neither. A trial settles the mixture.
LinkPrices mixedPrices(const RoutedNetwork& network, const LinkPrices& learnt, double effort,
                       const Budget& budget) {
    const LinkPrices tagged = formulaPrices(network, openingEffort(effort), budget);
    std::vector<LinkPrices> tables;
    for (const double share : {0.5, 0.0, 0.25, 0.75, 0.9, 1.0})
        tables.push_back(blend(share, tagged, 1 - share, learnt));
    return bestAmong(network, std::move(tables), mixedTrialLength * effort, budget);
}

Policy plainPricePolicy(const RoutedNetwork& network, const LearningOptions& options, const Budget& budget) {
    Policy policy = cheapestRoutePolicy(network, plainPrices(network, options, budget));
    policy.warmStart = std::make_shared<const LearntPrices>(network, *policy.prices);
    return policy;
}

Policy mixedPricePolicy(const RoutedNetwork& network, const LearningOptions& options, const Budget& budget) {
    const bool imitates = options.effort > 0 && isQuickToSolve(network) && canSearch(network);
    if (imitates && canTagCalls(network))
        return cheapestRoutePolicy(network,
                                   imitateOptimum(network, formulaPrices(network, 1, budget), budget));

    const EquivalentNetwork equivalent(network);
    LinkPrices plain = plainPrices(equivalent.plain(), options, budget);
    LinkPrices prices = equivalent.realPrices(plain, PriceRows(network));
    if (imitates)
        prices = imitateOptimum(network, std::move(prices), budget);
    else if (canTagCalls(network))
        prices = mixedPrices(network, prices, options.effort * (options.warmStart ? warmShare : 1), budget);
    Policy policy = cheapestRoutePolicy(network, std::move(prices));
    policy.warmStart = std::make_shared<const LearntPrices>(network, std::move(plain));
    return policy;
}

} // namespace

LinkPrices startingPrices(const RoutedNetwork& network, double effort, const Budget& budget) {
    const double share = openingEffort(effort);
    return bestOnTrial(network, formulaPrices(network, share, budget), share, budget);
}

Policy pricePolicy(const RoutedNetwork& network, const LearningOptions& options, const Budget& budget) {
    const bool plain = PriceRows(network).plain();
    Policy policy = (plain ? plainPricePolicy : mixedPricePolicy)(network, options, budget);
    const bool provenBest = plain && linksAreIndependent(network);
    if (options.effort > 0 && !provenBest && losesToDirect(network, policy, options.effort, budget)) {
        policy.router = directPolicy(network).router;
        policy.routesByPrices = false;
        policy.notices.emplace_back(
            "No prices were found that earn as much as Direct, so each call takes its "
            "first choice or is lost.");
    }
    return policy;
}

bool isSlowToPrice(const RoutedNetwork& network) {
    return hasManyHops(network) || mayNeedCaution(network);
}

} // namespace trunkline
