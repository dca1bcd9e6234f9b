#pragma once

#include "core/bounds/base/bound.h"

/// A bound for networks whose relaxations would not fit in memory.
namespace trunkline {

/// Whether routes cross links so many times that `tied` would take gigabytes and minutes, times `effort`.
bool isVast(const RoutedNetwork& network, double effort = 1);

/// The cuts, and the links that some demands cannot avoid, with each demand counted in one of them at most.
/// Their least losses then simply add. It needs calls of one kind, and memory only by the demand. Its
/// tolerance reaches down to what first choices alone are sure to earn.
Bound disjointPoolsBound(const RoutedNetwork& network, const Budget& budget);

} // namespace trunkline
