#include "core/policies/learning/exact_reward.h"

#include "core/bounds/exact/exact.h"
#include "core/prices/price_rows.h"
#include "core/simulation/engine/router.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// A sweep of the decision process looks at each route in each state. The sweeps that the values need to
/// settle grow with the load, from about as many as this load adds.
constexpr double loadOfFewestSweeps = 20;
constexpr double mostQuickWork = 5e6;

/// With calls of several kinds the other methods leave more undone, so a longer wait pays.
constexpr double mostQuickMixedWork = 4e7;

bool hasFewStates(const RoutedNetwork& network, Bundles::Calls calls) {
    double routes = 1;
    double load = loadOfFewestSweeps;
    for (const RoutedDemand& demand : network.demands) {
        routes += demand.carriesLoad() ? demand.routeCount : 0;
        load += demand.carriesLoad() ? demand.load : 0;
    }
    const double mostStates =
        (PriceRows(network).plain() ? mostQuickWork : mostQuickMixedWork) / (routes * load);
    // Each route adds a state or more, which spares a large network the estimate.
    return routes <= mostStates && estimateStatesLog10(Bundles(network, calls)) <= std::log10(mostStates);
}

} // namespace

bool isQuickToSolve(const RoutedNetwork& network) {
    return hasFewStates(network, Bundles::Calls::Rewarding);
}

std::optional<double> exactReward(const RoutedNetwork& network, const Policy& policy, const Budget& budget) {
    // No route costs less than a reward of 0.
    const bool priced =
        (policy.prices || policy.kindPrices) && policy.routesByPrices && policy.weights.empty();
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
