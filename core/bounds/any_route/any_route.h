#pragma once

#include "core/bounds/base/bound.h"

#include <optional>

/// Bounds on the policies that may use any path, listed or not. Their `acceptance` is empty, since their
/// solutions use routes that the network does not list.
namespace trunkline {

/// `maxflow`, `tied` and `pooled` over every path, by column generation. The last two have one class for each
/// demand on a link.
Bound maxFlowOverEveryPath(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);
Bound tiedOverEveryPath(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);
Bound pooledOverEveryPath(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);

/// Any other method, with all the paths listed. Unset if they are too many for it.
std::optional<Bound> solveWithPathsListed(const RoutedNetwork& network,
                                          const std::function<BoundSolver>& solve,
                                          const BoundOptions& options, const Budget& budget);

} // namespace trunkline
