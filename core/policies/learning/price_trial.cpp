#include "core/policies/learning/price_trial.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/price_learner.h"
#include "core/policies/rules/price_policies.h"
#include "core/prices/price_shapes.h"

#include <algorithm>
#include <cmath>
#include <optional>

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

/// The table that loses least on the same calls, the first among equals. Unset if the budget ends.
std::optional<LinkPrices> leastLosing(const RoutedNetwork& network, const PriceRows& rows,
                                      std::vector<LinkPrices> tables, double effort, const Budget& budget) {
    const double load = Traffic(RouteTable(network)).load();
    const auto arrivals = static_cast<std::int64_t>(
        std::max(effort * std::clamp(trialHoldingTimes * load, shortestTrial, longestTrial),
                 leastTrialHoldingTimes * load));
    std::vector<double> losses(tables.size());
    parallelFor(static_cast<int>(tables.size()), budget, [&](int index) {
        losses[index] = lossOnCommonCalls(cheapestRoutePolicy(network, rows, tables[index], {}), arrivals,
                                          searchRandom(SearchStream::OpeningTrial), budget);
    });
    if (budget.exhausted())
        return std::nullopt;
    return std::move(tables[std::ranges::min_element(losses) - losses.begin()]);
}

} // namespace

bool mayNeedCaution(const RoutedNetwork& network) {
    constexpr double smallLoad = 500;
    constexpr std::size_t fewRoutes =
        4; // Each further alternative makes it easier for rerouting to feed on itself.
    return network.offeredLoad() > smallLoad || network.routes.size() > fewRoutes * network.demands.size();
}

LinkPrices bestOnTrial(const RoutedNetwork& network, LinkPrices prices, double effort, const Budget& budget) {
    if (!PriceRows(network).plain() || linksAreIndependent(network) || !canSearch(network) ||
        budget.exhausted())
        return prices;
    checkPrices(network, prices);
    const LinkPrices ramp = rampPrices(network);
    // Where losses are too rare for the trial to see, the first is taken.
    std::vector tables{softenedPrices(network, prices), blend(1, prices, shareOfRamp, ramp)};
    if (mayNeedCaution(network)) {
        const LinkPrices separable = pricesOf(separableSolutions(network));
        tables.insert(tables.end(),
                      {prices, blend(1, prices, 0.25, separable), blend(1, prices, 0.5, separable),
                       blend(0.5, prices, 0.5, separable), separable, ramp});
    }
    return leastLosing(network, PriceRows(network), std::move(tables), effort, budget).value_or(prices);
}

LinkPrices softenedPrices(const RoutedNetwork& network, LinkPrices prices) {
    return blend(1, flattened(std::move(prices), flatteningPower), shareOfRamp, rampPrices(network));
}

LinkPrices bestAmong(const RoutedNetwork& network, std::vector<LinkPrices> tables, double effort,
                     const Budget& budget) {
    LinkPrices first = tables.front();
    const RoutedNetwork brisk = withCloserHoldingTimes(network);
    if (tables.size() == 1 || !canSearch(brisk) || budget.exhausted())
        return first;
    return leastLosing(brisk, PriceRows(network), std::move(tables), effort, budget).value_or(first);
}

} // namespace trunkline
