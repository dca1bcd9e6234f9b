#include "core/simulation/policy.h"

#include "core/simulation/checks.h"
#include "core/simulation/engine/router.h"

#include <stdexcept>

namespace trunkline {
namespace {

using RouteQuestion = double (Router::*)(int, const NetworkState&) const;

double ask(const Policy& policy, RouteQuestion question, int route, std::span<const int> occupancy) {
    if (!policy.router)
        throw std::invalid_argument("the policy is empty; make it with makePolicy or customPolicy");
    const Router& router = *policy.router;
    const OwnRoutes* own = policy.ownRoutes.get();
    checkIndex(route, own ? static_cast<int>(own->placeOfRoute.size()) : router.routes().routeCount(),
               "route");
    const int place = own ? own->placeOfRoute[route] : route;
    return place == noRoute
               ? 0
               : (router.*question)(place, NetworkState::withOccupancy(router.routes(), occupancy));
}

} // namespace

double Policy::admission(int route, std::span<const int> occupancy) const {
    return ask(*this, &Router::admission, route, occupancy);
}

double Policy::choice(int route, std::span<const int> occupancy) const {
    return ask(*this, &Router::choice, route, occupancy);
}

} // namespace trunkline
