#include "core/policies/learning/price_trial.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/rules/price_policies.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// A trial need only tell a table that fails from one that works. It lasts for some hundreds of holding
/// times where that is quick, and for a few at any load.
constexpr double trialHoldingTimes = 200;
constexpr double shortestTrial = 20'000;
constexpr double longestTrial = 150'000;
constexpr double leastTrialHoldingTimes = 6;

/// On common calls, chance moves a difference between two counts of N lost calls by about √N.
constexpr double trialDeviations = 2;

std::vector<double> lossesOf(const RoutedNetwork& network, const PriceRows& rows,
                             const std::vector<LinkPrices>& tables, std::int64_t arrivals,
                             SearchStream stream, const Budget& budget) {
    std::vector<double> losses(tables.size());
    parallelFor(static_cast<int>(tables.size()), budget, [&](int index) {
        losses[index] = lossOnCommonCalls(cheapestRoutePolicy(network, rows, tables[index], {}), arrivals,
                                          searchRandom(stream), budget);
    });
    return losses;
}

} // namespace

LinkPrices bestOnTrial(const RoutedNetwork& network, const PriceRows& rows, std::vector<LinkPrices> tables,
                       double effort, const Budget& budget) {
    if (budget.exhausted() || !canSearch(network))
        return std::move(tables.front());
    const double load = Traffic(RouteTable(network)).load();
    const auto arrivals = static_cast<std::int64_t>(
        std::max(effort * std::clamp(trialHoldingTimes * load, shortestTrial, longestTrial),
                 leastTrialHoldingTimes * load));
    const std::vector<double> losses =
        lossesOf(network, rows, tables, arrivals, SearchStream::OpeningTrial, budget);
    return std::move(tables[budget.exhausted() ? 0 : std::ranges::min_element(losses) - losses.begin()]);
}

bool losesClearlyMore(const RoutedNetwork& network, const LinkPrices& prices, const LinkPrices& rival,
                      std::int64_t arrivals, const Budget& budget) {
    const std::vector<double> losses =
        lossesOf(network, PriceRows(network), {prices, rival}, arrivals, SearchStream::ClosingTrial, budget);
    const double oneCall = network.offeredReward() / network.offeredLoad() / static_cast<double>(arrivals);
    return losses[0] > losses[1] + trialDeviations * std::sqrt(losses[0] * oneCall);
}

} // namespace trunkline
