#pragma once

#include "core/studies/planning/capacity/search/link_offer.h"
#include "core/studies/planning/capacity/search/surrogate.h"
#include "core/support/budget.h"

#include <span>

namespace trunkline {

struct AllocationGoal {
    std::span<const LinkOffer> offers;
    std::span<const std::vector<int>> groups; ///< The links of each stay within one circuit of each other.
    std::vector<int> least;                   ///< For each link: how far it may shrink.
    double target = 0;                        ///< For every demand of every model.
};

/// Cheap capacities at which all the models meet the target, by greedy marginal allocation with reverse
/// deletion. Links that bear on no demand keep their `capacities`.
std::vector<int> allocateCircuits(const std::vector<Surrogate*>& models, std::vector<int> capacities,
                                  const AllocationGoal& goal, const Budget& budget);

} // namespace trunkline
