#pragma once

#include "core/model/routing_table.h"
#include "core/simulation/policy.h"

/// From a policy to a routing table, and back.
namespace trunkline {

/// Throws InputError, saying how to get one, unless the network has a plan.
void requirePlan(const RoutedNetwork& network);

/// Runs the table exactly, whatever the capacities and the traffic are now. A link without circuits is one
/// that is always full. A demand for which the table has no routes takes the network's.
Policy tablePolicy(const RoutedNetwork& network, const RoutingTable& table);

/// Whether the policy has a route for the demand's calls that crosses none of these links.
bool hasRouteLeft(const RoutedNetwork& network, const Policy& policy, int demand,
                  std::span<const int> down = {});

/// A table that sets all that the policy uses, for any in the catalogue but `optimal`. Prices keep five
/// figures.
RoutingTable tableOf(const RoutedNetwork& network, const Policy& policy);

} // namespace trunkline
