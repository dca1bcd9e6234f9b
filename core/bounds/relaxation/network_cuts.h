#pragma once

#include "core/routes/routed_network.h"

#include <vector>

namespace trunkline {

/// A set of nodes, with what must leave it. In a shared network both directions count.
struct NetworkCut {
    std::vector<int> nodes;
    std::vector<int> links;
    std::vector<int> demands; ///< Those with load and a route.
    int capacity = 0;
    double load = 0;
};

/// The cuts whose links, pooled, would lose the most calls by Erlang's formula.
/// Every cut of a small network is tried; a large one is searched locally from each node.
std::vector<NetworkCut> tightestCuts(const RoutedNetwork& network, const Budget& budget);

} // namespace trunkline
