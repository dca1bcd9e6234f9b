#include "core/simulation/policy.h"

#include "core/simulation/checks.h"
#include "core/simulation/engine/router.h"

#include <stdexcept>

namespace trunkline {
namespace {

NetworkState stateInQuestion(const Policy& policy, int route, std::span<const int> occupancy) {
    if (!policy.router)
        throw std::invalid_argument("the policy is empty; make it with makePolicy or customPolicy");
    const RouteTable& routes = policy.router->routes();
    checkIndex(route, routes.routeCount(), "route");
    return NetworkState::withOccupancy(routes, occupancy);
}

} // namespace

double Policy::admission(int route, std::span<const int> occupancy) const {
    const NetworkState state = stateInQuestion(*this, route, occupancy);
    return router->admission(route, state);
}

double Policy::choice(int route, std::span<const int> occupancy) const {
    const NetworkState state = stateInQuestion(*this, route, occupancy);
    return router->choice(route, state);
}

} // namespace trunkline
