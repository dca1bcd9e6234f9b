#pragma once

#include "core/routes/routed_network.h"

#include <vector>

namespace trunkline {

/// A demand that has use for a path that is not among its routes.
struct MissingRoute {
    int demand = 0;
    Path nodes;        ///< The unlisted path that would serve it best.
    double reward = 0; ///< About how much it would earn on unlisted paths.
};

/// Whether more routes would help. It is an estimate, from simple policies with and without the unlisted
/// paths. What no policy could gain from them is told by a bound with BoundOptions::anyRoute.
struct RoutesAdvice {
    bool helps = false;                ///< Unlisted paths would save a marked share of the loss.
    double savedShare = 0;             ///< A rough estimate of that share; not a figure to quote.
    std::vector<MissingRoute> missing; ///< Where it helps: the demands concerned, the greatest reward first.

    /// Some policy is proved to earn this much on the listed routes, and some this much with any paths. Show
    /// them rounded down.
    double listedReward = 0;
    double anyRouteReward = 0;
};

/// Takes milliseconds on a national backbone. If the budget ends early, it may miss a gain.
RoutesAdvice adviseOnRoutes(const RoutedNetwork& network, const Budget& budget = {});

} // namespace trunkline
