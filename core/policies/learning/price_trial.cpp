#include "core/policies/learning/price_trial.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/price_learner.h"
#include "core/policies/rules/price_policies.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// The flatter table has each link's prices to this power, with the top one kept, and this share of the ramp.
/// It need only be a fair start for learning, which can multiply a price but cannot raise it from nothing.
constexpr double flatteningPower = 0.8;
constexpr double shareOfRamp = 0.05;

/// The trial need only tell a table that fails from one that works. It lasts for some hundreds of holding
/// times where that is quick, and for a few at any load.
constexpr double trialHoldingTimes = 200;
constexpr double shortestTrial = 20'000;
constexpr double longestTrial = 150'000;
constexpr double leastTrialHoldingTimes = 6;

LinkPrices blend(double weight, LinkPrices prices, double otherWeight, const LinkPrices& other) {
    for (std::size_t link = 0; link < prices.size(); ++link)
        for (std::size_t n = 0; n < prices[link].size(); ++n)
            prices[link][n] = weight * prices[link][n] + otherWeight * other[link][n];
    return prices;
}

/// Prices that rise to the link's best reward over its last few √C circuits. They need no forecast: a link
/// fills until its price turns the least valuable calls away.
LinkPrices rampPrices(const RoutedNetwork& network) {
    LinkPrices prices;
    prices.reserve(network.links.size());
    for (const RoutedLink& link : network.links) {
        double best = 0;
        for (const int route : link.routes)
            best = std::max(best, network.demandOf(route).reward / std::ssize(network.routes[route].links));
        std::vector<double>& ramp = prices.emplace_back(link.capacity);
        constexpr double leastExponent = -200; // Far from underflow, which is slow.
        for (int n = 0; n < link.capacity; ++n)
            ramp[n] =
                best * std::exp(std::max(leastExponent, (n - link.capacity) / std::sqrt(link.capacity)));
    }
    return prices;
}

LinkPrices flattened(LinkPrices prices) {
    for (std::vector<double>& link : prices)
        for (double& price : link)
            price = link.back() > 0 ? link.back() * std::pow(price / link.back(), flatteningPower) : 0;
    return prices;
}

} // namespace

bool mayNeedCaution(const RoutedNetwork& network) {
    constexpr double smallLoad = 500;
    constexpr std::size_t fewRoutes =
        4; // Each further alternative makes it easier for rerouting to feed on itself.
    return network.offeredLoad() > smallLoad || network.routes.size() > fewRoutes * network.demands.size();
}

LinkPrices bestOnTrial(const RoutedNetwork& network, LinkPrices prices, const Budget& budget) {
    if (linksAreIndependent(network) || !canSearch(network) || budget.exhausted())
        return prices;
    checkPrices(network, prices);
    const LinkPrices ramp = rampPrices(network);
    // Where losses are too rare for the trial to see, the first is taken.
    std::vector tables{blend(1, flattened(prices), shareOfRamp, ramp), blend(1, prices, shareOfRamp, ramp)};
    if (mayNeedCaution(network)) {
        const LinkPrices separable = pricesOf(separableSolutions(network));
        tables.insert(tables.end(),
                      {prices, blend(1, prices, 0.25, separable), blend(1, prices, 0.5, separable),
                       blend(0.5, prices, 0.5, separable), separable, ramp});
    }
    const double load = network.offeredLoad();
    const auto arrivals = static_cast<std::int64_t>(std::max(
        std::clamp(trialHoldingTimes * load, shortestTrial, longestTrial), leastTrialHoldingTimes * load));
    std::vector<double> losses(tables.size());
    parallelFor(static_cast<int>(tables.size()), budget, [&](int index) {
        losses[index] = lossOnCommonCalls(cheapestRoutePolicy(network, tables[index]), arrivals,
                                          searchRandom(SearchStream::OpeningTrial), budget);
    });
    return budget.exhausted() ? prices : tables[std::ranges::min_element(losses) - losses.begin()];
}

} // namespace trunkline
