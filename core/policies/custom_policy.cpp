#include "core/policies/custom_policy.h"

#include "core/simulation/engine/router.h"

#include <stdexcept>

namespace trunkline {
namespace {

struct CustomRule {
    RouteChooser chooser;

    int choose(int demand, const NetworkState& state, Random& random) const {
        const int route = chooser(demand, state, random);
        const RoutedDemand& calls = state.routes().demand(demand);
        if (route == noRoute ||
            (route >= calls.firstRoute && route < calls.endRoute() && state.hasRoom(route)))
            return route;
        throw std::logic_error("a custom policy chose route " + std::to_string(route) +
                               ", which has no room for the call or does not belong to demand " +
                               std::to_string(demand));
    }

    /// The rule is opaque, so it is asked many times.
    double choice(int route, const NetworkState& state) const {
        constexpr int trials = 1000;
        Random random(0);
        double taken = 0;
        for (int trial = 0; trial < trials; ++trial)
            taken += choose(state.routes().demandOf(route), state, random) == route ? 1 : 0;
        return taken / trials;
    }

    double admission(int route, const NetworkState& state) const {
        return choice(route, state.withOnlyRoute(route));
    }
};

} // namespace

Policy customPolicy(const RoutedNetwork& network, std::string name, RouteChooser choose) {
    if (!choose)
        throw std::invalid_argument("the custom policy \"" + name + "\" has no function to choose routes");
    return {.name = std::move(name), .router = makeRouter(network, CustomRule{std::move(choose)})};
}

} // namespace trunkline
