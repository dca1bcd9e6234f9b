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

private:
    std::vector<int> reserves_;
};

} // namespace trunkline
