#include "core/policies/learning/exact_reward.h"

#include "core/bounds/exact/exact.h"
#include "core/prices/price_rows.h"
#include "core/simulation/engine/router.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

constexpr double mostQuickStates = 20'000;

/// With calls of several kinds there are more states, and the other methods leave more undone.
constexpr double mostQuickMixedStates = 100'000;

bool hasFewStates(const RoutedNetwork& network, Bundles::Calls calls) {
    // Beyond these even counting the states, or sampling them, would be noticed.
    constexpr std::size_t mostRoutes = 100;
    constexpr double mostLoad = 200;
    const double mostStates = PriceRows(network).plain() ? mostQuickStates : mostQuickMixedStates;
    return network.routes.size() <= mostRoutes && network.offeredLoad() <= mostLoad &&
           estimateStatesLog10(Bundles(network, calls)) <= std::log10(mostStates);
}

} // namespace

bool isQuickToSolve(const RoutedNetwork& network) {
    return hasFewStates(network, Bundles::Calls::Rewarding);
}

std::optional<double> exactReward(const RoutedNetwork& network, const Policy& policy, const Budget& budget) {
    // No route costs less than a reward of 0.
    const bool priced = (policy.prices || policy.kindPrices) && policy.routesByPrices && policy.worth.empty();
    const auto carried = priced ? Bundles::Calls::Rewarding : Bundles::Calls::All;
    if (!hasFewStates(network, carried))
        return std::nullopt;
    const Bundles bundles(network, carried);
    // One route stands for all of its bundle. It must be one that the optimal policy follows, if any is.
    std::vector<int> routeOf(bundles.count(), noRoute);
    for (int route = 0; route < std::ssize(network.routes); ++route)
        if (const int bundle = bundles.ofRoute[route];
            bundle != Bundles::none && (routeOf[bundle] == noRoute || network.demandOf(route).reward > 0))
            routeOf[bundle] = route;

    NetworkState state(policy.router->routes());
    Random unused(0);
    std::vector<int> taken;
    const auto rule = [&](std::span<const int> calls) {
        for (int bundle = 0; bundle < bundles.count(); ++bundle)
            state.add(routeOf[bundle], calls[bundle] - state.calls(routeOf[bundle]));
        taken.resize(network.demands.size());
        policy.router->chooseForAll(state, unused, taken);
        std::erase_if(taken,
                      [&](int route) { return route == noRoute || bundles.ofRoute[route] == Bundles::none; });
        return std::span<const int>(taken);
    };
    return exactReward(network, bundles, rule, exactRewardTolerance, budget);
}

} // namespace trunkline
