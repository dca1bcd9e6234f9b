#pragma once

#include "core/routes/routed_network.h"

#include <cstdint>

namespace trunkline::bench {

struct LaneCounts {
    std::int64_t arrivals = 0;
    std::int64_t lost = 0;
};

/// `dar` with one replication in each lane of the widest vectors that the processor has, for so many events
/// each. It is here to show whether lanes would pay, and is spared what the product cannot skip: it takes
/// only equal loads and a common reserve on routes of one or two links, keeps no count by route, and draws 24
/// bits.
LaneCounts runDarInLanes(const RoutedNetwork& network, int reserve, int events);

} // namespace trunkline::bench
