#include "core/simulation/policy.h"

#include "core/simulation/engine/router.h"

namespace trunkline {

double Policy::admission(int route, std::span<const int> occupancy) const {
    return router->admission(route, NetworkState::withOccupancy(router->routes(), occupancy));
}

double Policy::choice(int route, std::span<const int> occupancy) const {
    return router->choice(route, NetworkState::withOccupancy(router->routes(), occupancy));
}

} // namespace trunkline
