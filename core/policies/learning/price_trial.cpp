#include "core/policies/learning/price_trial.h"

#include "core/policies/rules/price_policies.h"
#include "core/simulation/engine/router.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace trunkline {
namespace {

/// Small, sparse networks have shown neither failure, and their prices are wanted while the user types.
bool needsTrial(const RoutedNetwork& network) {
    return network.offeredLoad() > 500 ||
           (network.offeredLoad() > 0 && network.routes.size() > 4 * network.demands.size());
}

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
        for (int n = 0; n < link.capacity; ++n)
            ramp[n] = best * std::exp(std::max(-600.0, (n - link.capacity) / std::sqrt(link.capacity)));
    }
    return prices;
}

/// The reward of the calls that one run loses, for each call offered. It starts full, to show up prices that
/// cannot clear congestion.
double lostReward(const RoutedNetwork& network, const LinkPrices& prices, const Budget& budget) {
    const Policy policy = cheapestRoutePolicy(network, prices);
    const Router& router = *policy.router;
    const Traffic traffic(router.routes());
    Replication run(router.routes(), traffic, Start::Full, Random(0, 2 * Random::privateStream));
    router.runWithin(run, traffic.warmUp(), budget);
    run.clearCounts();
    const std::int64_t arrivals = std::max<std::int64_t>(500'000, traffic.arrivalsIn(10));
    router.runWithin(run, arrivals, budget);
    double lost = 0;
    for (std::size_t demand = 0; demand < network.demands.size(); ++demand)
        lost += run.lost()[demand] * network.demands[demand].reward;
    return lost / arrivals;
}

} // namespace

LinkPrices bestOnTrial(const RoutedNetwork& network, LinkPrices prices, const Budget& budget) {
    if (!needsTrial(network) || budget.exhausted())
        return prices;
    const LinkPrices separable = pricesOf(separableSolutions(network));
    std::array tables{prices,
                      blend(1, prices, 0.25, separable),
                      blend(1, prices, 0.5, separable),
                      blend(0.5, prices, 0.5, separable),
                      separable,
                      rampPrices(network)};
    std::array<double, tables.size()> losses{};
    parallelFor(static_cast<int>(tables.size()), budget,
                [&](int index) { losses[index] = lostReward(network, tables[index], budget); });
    // The first table is usually the best, so another must win by more than the noise of the trial.
    losses[0] -= 0.01 * std::sqrt(losses[0] * network.offeredReward() / network.offeredLoad());
    return std::move(tables[budget.exhausted() ? 0 : std::ranges::min_element(losses) - losses.begin()]);
}

} // namespace trunkline
