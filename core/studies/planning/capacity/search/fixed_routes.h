#pragma once

#include "core/studies/planning/capacity/search/design_space.h"

/// A design's first sketch, in which each demand keeps to one route.
namespace trunkline {

struct Sketch {
    std::vector<bool> closed; ///< For each link, whether it is to stay without circuits.
    std::vector<int> capacities;
};

/// Sizes each link for the traffic whose best route it is on, in its busiest scenario. Then closes links, one
/// group after another, wherever their traffic is clearly cheaper to carry by its next routes (the drop
/// heuristic). Throws NoDesignFound, naming a demand, where a link would need more than limits::circuits.
Sketch sketchOnFixedRoutes(const DesignSpace& space, const Budget& budget);

/// Those of that sketch, before any link is closed.
std::vector<int> capacitiesOnFixedRoutes(const DesignSpace& space);

} // namespace trunkline
