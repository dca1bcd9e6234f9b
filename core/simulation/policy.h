#pragma once

#include "core/prices/link_prices.h"
#include "core/routes/routed_network.h"
#include "core/support/budget.h"

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace trunkline {

class Router;
struct KindPrices;
struct LearntPrices;

/// The routes of a policy that keeps to some of a network's, in an order of its own.
struct OwnRoutes {
    RoutedNetwork network;         ///< With those routes alone. It is this that is simulated.
    std::vector<int> placeOfRoute; ///< For each route of the whole network, its number here, or −1.
};

/// A routing policy made for one network. It is cheap to copy, and any number of threads may share it.
struct Policy {
    std::string name;
    std::shared_ptr<const Router> router;
    std::vector<int> reserves;                ///< For each link; empty where the policy uses none.
    std::shared_ptr<const LinkPrices> prices; ///< Null where the policy uses none.

    Outcome outcome = Outcome::Converged; ///< A policy whose making was cut short works, but may earn less.
    double seconds = 0;                   ///< Spent in making it.

    std::vector<std::string> notices; ///< What a user should know of its making. Its results repeat them.

    /// For each demand, what the prices are set against. Empty where that is its reward.
    std::vector<double> weights;

    /// In place of `prices`, where calls differ from the paper's in size or holding time.
    std::shared_ptr<const KindPrices> kindPrices;

    /// False where the prices lost to Direct on trial. They still say what a circuit costs the other calls.
    bool routesByPrices = true;

    /// For PolicyOptions::warmStart. Null where the policy learns no prices.
    std::shared_ptr<const LearntPrices> warmStart;

    std::shared_ptr<const OwnRoutes> ownRoutes; ///< Null where it has the network's.

    /// Adds its rule to a table of the network's routes. Null where its reserves or prices say all.
    std::function<void(RoutingTable&)> completeTable;

    /// The chance that a call which is offered to `route` is let on, given the busy circuits of every link.
    /// The demand's other routes play no part: this is the probability of the paper's Figure 16.
    /// Links beyond `occupancy` are empty. Throws std::logic_error for a route that does not exist.
    double admission(int route, std::span<const int> occupancy) const;

    /// The chance that the next call of the route's demand takes it rather than another route, or none.
    double choice(int route, std::span<const int> occupancy) const;
};

} // namespace trunkline
