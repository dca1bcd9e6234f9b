#pragma once

#include "core/routes/routed_network.h"

#include <vector>

namespace trunkline {

/// Links whose circuits are counted together. A demand is *captive* if each of its routes takes one of them,
/// so the captives' calls in progress never outnumber those circuits.
struct LinkPool {
    std::vector<int> links;    ///< In rising order.
    std::vector<int> captives; ///< Those with load, in rising order.
    int capacity = 0;
};

double captiveLoad(const RoutedNetwork& network, const LinkPool& pool);

/// The load of the pool's captives that are captives of the other too, and of those that are not.
double sharedLoad(const RoutedNetwork& network, const LinkPool& pool, const LinkPool& other);
double unsharedLoad(const RoutedNetwork& network, const LinkPool& pool, const LinkPool& other);

/// Up to `count` pools whose captives would lose the most calls by Erlang's formula, the worst first. The
/// search starts from the links and the cuts, and adds, drops or swaps one link at a time.
std::vector<LinkPool> tightestPools(const RoutedNetwork& network, int count, const Budget& budget);

} // namespace trunkline
