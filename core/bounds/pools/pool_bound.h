#pragma once

#include "core/bounds/base/bound.h"

/// The lower of the overlap bound and the relaxation with pools of links. Unlike a joint chain, neither minds
/// how large the links are. The first is the tighter where a few bottlenecks are seldom full, and the second
/// where the whole network is nearly full.
namespace trunkline {

/// A second or so on tens of nodes, and ten times that.
Bound quickPoolBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);
Bound thoroughPoolBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);

} // namespace trunkline
