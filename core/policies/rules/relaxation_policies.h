#pragma once

#include "core/model/routing_table.h"
#include "core/simulation/policy.h"

/// The policies of the paper's §4. `acceptance` is p_r for each route, from the solution of (9).
namespace trunkline {

/// §4.1: admits with weight × A + (1 − weight) × B, or without a weight with min(A, B). A is x/y on the
/// route's first link, and B on its second; on longer routes B is the mean, or the least, over all the later
/// links.
Policy dynPolicy(const RoutedNetwork& network, std::span<const double> acceptance,
                 std::optional<double> weight);

/// §4.2 as written: admits with p_r, whatever the state.
Policy literalStaticPolicy(const RoutedNetwork& network, std::span<const double> acceptance);

/// §4.2, with a first choice's p_r divided by its chance of having room, since p_r already counts blocking.
Policy staticPolicy(const RoutedNetwork& network, std::span<const double> acceptance);

/// Static or Dyn as a table holds it. The network has that table's routes.
Policy chancePolicy(const RoutedNetwork& network, const RoutingTable& table);

} // namespace trunkline
