#pragma once

#include "core/simulation/engine/network_state.h"
#include "core/simulation/engine/traffic.h"

#include <array>
#include <span>
#include <vector>

namespace trunkline {

/// Control variates for calls of several sizes or holding times. In the steady state no function F of the
/// state grows on average, so under any policy its drift, Σ rate × (the change in F) over all events that
/// could come next, has mean 0. The closer F is to the loss that a state has in store, the more noise the
/// drift explains. There are two, each a sum over the links:
///
///  - what the busy circuits will displace, by the link's PeakedLink;
///  - the square of the excess of the work in hand, Σ size × mean holding time, which follows the long calls.
class OccupancyDrift {
public:
    /// The traffic must outlive it.
    OccupancyDrift(const RoutedNetwork& network, const RouteTable& routes, const Traffic& traffic);

    /// `chosen` has the route that a call of each demand would take. Both are 0 where kinds are not exact, or
    /// where some calls are too fleeting for snapshots to see.
    std::array<double, 2> at(const NetworkState& state, std::span<const int> chosen) const;

private:
    struct Link {
        std::vector<double> displaced; ///< The first F, for 0 … C busy circuits.
        double usualWork = 0;
        double workWeight = 0;
    };

    const Traffic* traffic_;
    std::vector<Link> links_;
};

} // namespace trunkline
