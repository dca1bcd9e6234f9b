#include "core/policies/rules/optimal_policy.h"

#include "core/bounds/exact/exact.h"
#include "core/policies/rules/price_policies.h"
#include "core/prices/equivalent_network.h"
#include "core/simulation/engine/router.h"
#include "core/support/error.h"
#include "core/support/text.h"

namespace trunkline {
namespace {

/// A tenth of what a simulation tells apart by default.
constexpr double mostShortfallOfOptimal = 1e-4;

class BestNextState {
public:
    explicit BestNextState(ExactSolution solution) : solution_(std::move(solution)) {}

    int choose(int demand, const NetworkState& state, Random& /*random*/) const {
        thread_local std::vector<int> calls;
        calls.assign(bundles().count(), 0);
        for (int route = 0; route < state.routes().routeCount(); ++route)
            if (bundles().ofRoute[route] >= 0)
                calls[bundles().ofRoute[route]] += state.calls(route);
        const RoutedDemand& offered = state.routes().demand(demand);
        return best(offered.firstRoute, offered.endRoute(), state, calls);
    }

    double admission(int route, const NetworkState& state) const {
        std::vector<int> calls = likeliestCalls(state);
        return best(route, route + 1, state, calls) == route ? 1 : 0;
    }

    double choice(int route, const NetworkState& state) const {
        std::vector<int> calls = likeliestCalls(state);
        const RoutedDemand& offered = state.routes().demand(state.routes().demandOf(route));
        return best(offered.firstRoute, offered.endRoute(), state, calls) == route ? 1 : 0;
    }

private:
    const Bundles& bundles() const { return solution_.bundles; }

    /// Among some routes of one demand.
    int best(int first, int end, const NetworkState& state, std::span<int> calls) const {
        const RoutedDemand& demand = state.routes().demand(state.routes().demandOf(first));
        const int now = solution_.index.find(calls);
        int chosen = noRoute;
        double toBeat = 0;
        for (int route = first; route < end; ++route) {
            const int bundle = bundles().ofRoute[route];
            if (bundle < 0 || !state.hasRoom(route))
                continue;
            ++calls[bundle];
            const double surplus = solution_.surplus(demand, bundle, now, solution_.index.find(calls));
            --calls[bundle];
            if (surplus > toBeat) {
                chosen = route;
                // Rounding must not decide between equal routes.
                toBeat = surplus + 1e-9 * demand.reward * bundles().holdingTimes[bundle];
            }
        }
        return chosen;
    }

    /// Accounts for the busy circuits with the shortest bundles first.
    std::vector<int> likeliestCalls(const NetworkState& state) const {
        std::vector<int> busy(state.routes().linkCount());
        for (int link = 0; link < std::ssize(busy); ++link)
            busy[link] = state.occupancy(link);
        std::vector<int> calls(bundles().count());
        for (int bundle = bundles().count() - 1; bundle >= 0; --bundle) {
            calls[bundle] = bundles().room(bundle, busy);
            bundles().take(bundle, calls[bundle], busy);
        }
        return calls;
    }

    ExactSolution solution_;
};

} // namespace

Policy optimalPolicy(const RoutedNetwork& network, const Budget& budget) {
    ExactSolution solution = solveExactly(network, {}, budget);
    const Bound& bound = solution.bound;
    if (bound.outcome == Outcome::Stalled && bound.tolerance > mostShortfallOfOptimal * bound.value)
        throw TooLargeError(
            "its rates lie so far apart that rounding hides the best policy: the one found may "
            "fall short by " +
            percentText(bound.tolerance / bound.value, 2, Rounding::Up));
    if (solution.values.empty()) {
        const EquivalentNetwork equivalent(network);
        return cheapestRoutePolicy(
            network,
            equivalent.realPrices(pricesOf(separableSolutions(equivalent.plain())), PriceRows(network)));
    }
    return {.router = makeRouter(network, BestNextState(std::move(solution)))};
}

} // namespace trunkline
