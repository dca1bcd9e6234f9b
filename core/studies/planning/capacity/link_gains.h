#pragma once

#include "core/link/one_link.h"
#include "core/model/network.h"
#include "core/support/budget.h"

#include <vector>

namespace trunkline {

/// What each link would earn at other capacities under `price`, with the rest of the network as it is.
///
/// A simulation measures what a link is worth to each call that could use it: the best net reward of a route
/// through it, before its own price, less the best without it. Those are the classes of a one-link problem.
class LinkGains {
public:
    /// If the budget ends, the gains mean nothing.
    LinkGains(Network network, const Budget& budget);

    double ofAdding(int link, int capacity, int circuits) const;

private:
    std::vector<std::vector<CallClass>> classes_;
};

} // namespace trunkline
