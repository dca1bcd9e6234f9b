#pragma once

#include "core/pools/pool.h"

#include <span>

namespace trunkline {

/// Pools that could not carry these mean flows on the routes under any admission rule, the worst first and no
/// two much alike. It climbs from each link and from each of `starts`. Their captives are not filled in.
std::vector<Pool> overloadedPools(const RoutedNetwork& network, std::span<const double> routeFlows,
                                  const std::vector<Pool>& starts, const Budget& budget);

} // namespace trunkline
