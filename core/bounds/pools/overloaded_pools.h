#pragma once

#include "core/bounds/pools/link_pool.h"

#include <span>

namespace trunkline {

/// Pools that could not carry these mean flows on the routes under any admission rule, the worst first and no
/// two much alike. It climbs from each link and from each of `starts`. Their captives are not filled in.
std::vector<LinkPool> overloadedPools(const RoutedNetwork& network, std::span<const double> routeFlows,
                                      const std::vector<LinkPool>& starts, const Budget& budget);

} // namespace trunkline
