#pragma once

#include "core/studies/planning/capacity/search/design_space.h"

/// A first estimate of a design, in which each demand keeps to one route: its first choice or, under a policy
/// that follows prices, its cheapest.
namespace trunkline {

/// Sizes each link by Erlang's formula, for its busiest scenario.
std::vector<int> capacitiesOnFixedRoutes(const DesignSpace& space);

/// Throws NoDesignFound, naming a demand, where a link would need more than limits::circuits.
void requireWithinLimits(const DesignSpace& space);

} // namespace trunkline
