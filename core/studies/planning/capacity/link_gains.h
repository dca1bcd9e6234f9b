#pragma once

#include "core/link/one_link.h"
#include "core/model/network.h"
#include "core/support/budget.h"

#include <vector>

namespace trunkline {

/// What each link would earn at other capacities under `price`, with the rest of the network as it is.
///
/// A simulation measures what a link adds for each call that could use it: the best net reward of a route
/// through it, before its own price, less the best without it. Those are the classes of a one-link problem.
class LinkGains {
public:
    /// If the budget ends, the gains mean nothing.
    LinkGains(const Network& network, const Budget& budget);

    /// Over all periods, and in one. The first circuits of a link may lose more than they gain. A link that
    /// is of use only together with other empty ones is valued as if those were opened too.
    double ofAdding(int link, int capacity, int circuits) const;
    double ofAddingIn(int period, int link, int capacity, int circuits) const;

    /// With every other link left as it is.
    double ofOneMoreIn(int period, int link, int capacity) const;

    /// What a link is offered. Where calls have sizes it is Hayward's equivalent: calls of one size, `unit`
    /// circuits, that give the busy circuits the same mean and variance.
    struct Offered {
        std::vector<CallClass> classes;
        double unit = 1;
        double displaced = 0; ///< The reward lost with the routes that give way once an empty link is opened.
        bool needsOthers = false; ///< Each route through it also takes another link that is too small.

        double gainAt(int capacity) const;
    };

private:
    std::vector<double> shares_;                ///< Of each period.
    std::vector<std::vector<Offered>> offered_; ///< By period, then by link.
};

} // namespace trunkline
