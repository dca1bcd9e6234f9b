#pragma once

#include "core/routes/routed_network.h"

#include <optional>

/// The paths without loops, of the demands that offer calls. A call gains nothing from a loop, so these are
/// all the routes that a policy could want.
namespace trunkline {

/// Whether every such path is a route already. It stops at the first that is not, and answers false where
/// finding out would take more than a few hundredths of a second.
bool listsEveryPath(const RoutedNetwork& network);

/// The network with these routes after those of their demands. They must be in the order of the demands.
RoutedNetwork withAddedRoutes(const RoutedNetwork& network, const std::vector<Route>& added);

/// The network with each demand's other paths after its routes. Unset if that adds more than `mostAdded`, or
/// if the search is as long as above.
std::optional<RoutedNetwork> withEveryPath(const RoutedNetwork& network, int mostAdded);

/// The network in which each demand that has a path but no route is given the path of fewest links.
RoutedNetwork withARouteForEachDemand(const RoutedNetwork& network);

} // namespace trunkline
