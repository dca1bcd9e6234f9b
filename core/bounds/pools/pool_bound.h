#pragma once

#include "core/bounds/bound.h"
#include "core/bounds/pools/overlap_search.h"
#include "core/bounds/pools/pool_relaxation.h"
#include "core/pools/tightest_pools.h"

namespace trunkline {

/// How hard the two bounds on pools try.
struct PoolBoundEffort {
    int pools = 0;
    OverlapEffort overlap;
    PoolEffort relaxation;
};

/// A second or so on tens of nodes, and ten times that.
PoolBoundEffort quickPoolEffort(const RoutedNetwork& network);
PoolBoundEffort thoroughPoolEffort(const RoutedNetwork& network);

/// What a relaxation that counts captives must reach for one that counts all users to be likely to beat
/// `reward`.
double withinReachOfUsers(const RoutedNetwork& network, double reward);

/// The lower of the overlap bound and the relaxation with pools of links, both thorough. Unlike a joint
/// chain, neither minds how large the links are. The first is the tighter where a few bottlenecks are seldom
/// full, and the second where the whole network is nearly full.
Bound poolBound(const RoutedNetwork& network, double tolerance, const Budget& budget);

} // namespace trunkline
