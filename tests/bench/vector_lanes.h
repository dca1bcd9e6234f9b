#pragma once

#include "core/routes/routed_network.h"

#include <cstdint>

namespace trunkline::bench {

struct LaneCounts {
    std::int64_t arrivals = 0;
    std::int64_t lost = 0;
};

/// `dar` with one replication in each lane of the widest vectors that the processor has, for so many events
/// each. It is here to show whether lanes would pay. It does the work of the product's loop, with the alias
/// table, a reserve for each link and counts for each route, but takes only equal loads on routes of one or
/// two links.
LaneCounts runDarInLanes(const RoutedNetwork& network, int reserve, int events);

} // namespace trunkline::bench
