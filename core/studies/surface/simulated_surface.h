#pragma once

#include "core/simulation/policy.h"
#include "core/studies/surface/state_plane.h"

namespace trunkline {

/// The states of a plane in which a simulation found the network.
struct PlaneVisits {
    struct Visit {
        StatePlane::Point point;
        double value = 0;
    };

    std::vector<Visit> admissions; ///< At evenly spaced arrivals, the chance of being let on.
    std::vector<Visit> calls;      ///< At the demand's own, 1 if the call took the route.
};

PlaneVisits observeVisits(const StatePlane& plane, const Policy& policy, const Settings& settings,
                          const Budget& budget);

/// The mean of the visits to each cell. What is refused, and the reserves, are those of the policy's `rule`.
Surface simulatedSurface(const StatePlane& plane, const PlaneVisits& visits, const Surface& rule);

} // namespace trunkline
