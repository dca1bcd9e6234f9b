#include "core/policies/rules/ordered_policies.h"

#include "core/simulation/engine/reserve_lookup.h"
#include "core/simulation/engine/router.h"

namespace trunkline {
namespace {

struct FirstWithRoom {
    using FavoursFirstChoice = void;

    ReserveLookup reserves;

    int choose(int demand, const NetworkState& state, Random& /*random*/) const {
        const RoutedDemand& calls = state.routes().demand(demand);
        if (state.hasRoom(calls.firstRoute))
            return calls.firstRoute;
        for (int route = calls.firstRoute + 1; route < calls.endRoute(); ++route)
            if (reserves.room(route, state) >= calls.size)
                return route;
        return noRoute;
    }

    double admission(int route, const NetworkState& state) const {
        return reserves.admits(route, state) ? 1 : 0;
    }
};

struct MostRoom {
    ReserveLookup reserves;

    int choose(int demand, const NetworkState& state, Random& /*random*/) const {
        const RouteTable& routes = state.routes();
        const RoutedDemand& calls = routes.demand(demand);
        int best = calls.firstRoute;
        int most = state.room(best);
        for (int route = calls.firstRoute + 1; route < calls.endRoute(); ++route) {
            const int room = reserves.room(route, state);
            if (room > most || (room == most && routes.links(route).size() < routes.links(best).size())) {
                best = route;
                most = room;
            }
        }
        return most >= calls.size ? best : noRoute;
    }

    double admission(int route, const NetworkState& state) const {
        return reserves.admits(route, state) ? 1 : 0;
    }
};

} // namespace

Policy sequentialPolicy(const RoutedNetwork& network, const std::vector<int>& reserves) {
    return {.router = makeRouter(network, FirstWithRoom{{network, reserves}}), .reserves = reserves};
}

Policy leastLoadedPolicy(const RoutedNetwork& network, const std::vector<int>& reserves) {
    return {.router = makeRouter(network, MostRoom{{network, reserves}}), .reserves = reserves};
}

} // namespace trunkline
