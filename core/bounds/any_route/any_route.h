#pragma once

#include "core/bounds/bound.h"

/// Bounds on the policies that may use any path, listed or not. Their `acceptance` is empty, since their
/// solutions use routes that the network does not list.
namespace trunkline {

/// `maxflow`, `tied` and `pooled` over every path, by column generation. The last two have one class for each
/// demand on a link.
Bound maxFlowOverEveryPath(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);
Bound tiedOverEveryPath(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);
Bound pooledOverEveryPath(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);

/// Solves a method for the routes of whichever network it is given.
using ListedRouteSolver = std::function<Bound(const RoutedNetwork&, const BoundOptions&)>;

/// Any row of the catalogue over every path. A method with no form of its own above is solved with all the
/// paths listed, where they are few. Otherwise it gives way, with a notice, to the last form before it on the
/// ladder.
Bound solveOverEveryPath(const RoutedNetwork& network, const BoundMethod& method,
                         const ListedRouteSolver& solve, const BoundOptions& options, const Budget& budget);

} // namespace trunkline
