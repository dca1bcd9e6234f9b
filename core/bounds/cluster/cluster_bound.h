#pragma once

#include "core/bounds/base/bound.h"

namespace trunkline {

/// Solves `pooled` and the bounds on pools of links, then adds the joint chains of pairs of links, the most
/// useful first.
Bound pairBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);

/// Goes on from the pairs to the triples of a direct link and the two links of one of its alternatives.
Bound tripleBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);

} // namespace trunkline
