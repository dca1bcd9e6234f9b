#pragma once

#include "core/simulation/engine/network_state.h"

#include <algorithm>
#include <vector>

namespace trunkline {

/// Link reserves laid out for the simulator's loop.
class ReserveLookup {
public:
    /// Throws std::invalid_argument unless there is one for each link, and none is negative.
    ReserveLookup(const RoutedNetwork& network, std::vector<int> reserves);

    /// The fewest circuits that a link of the route has free above its reserve.
    int room(int route, const NetworkState& state) const {
        return state.routes().leastOver(route, [&](int link) { return state.free(link) - reserves_[link]; });
    }

    /// Whether a call fits on the route: anywhere on a first choice, and above the reserves on another.
    bool admits(int route, const NetworkState& state) const {
        return state.routes().isFirstChoice(route) ? state.hasRoom(route)
                                                   : room(route, state) >= state.routes().sizeOn(route);
    }

private:
    std::vector<int> reserves_;
};

} // namespace trunkline
