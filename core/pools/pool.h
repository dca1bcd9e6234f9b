#pragma once

#include "core/routes/routed_network.h"
#include "core/support/limits.h"

#include <span>
#include <vector>

namespace trunkline {

/// Links whose circuits are counted together, as if they were one link. A demand is *captive* if each of its
/// routes takes one of them, so the captives' calls in progress never outnumber those circuits.
///
/// A *cut* is the pool of the links that leave a set of nodes. Its captives are just the demands that leave
/// the set, which no path at all could spare. In a shared network both directions count.
struct Pool {
    std::vector<int> links;    ///< In rising order.
    std::vector<int> captives; ///< Those with load, in rising order.
    int capacity = 0;
    std::vector<int> nodes; ///< That set, if it is a cut.
};

/// A pool's chain takes time and memory by the circuit, so the searches pass over any that is wider.
constexpr int widestPool = 10 * limits::circuits;

/// The links must be in rising order, and their circuits must fit an int.
Pool poolOf(const RoutedNetwork& network, const std::vector<int>& links);

/// The cut around the nodes that are `inside`. Likewise.
Pool cutOf(const RoutedNetwork& network, const std::vector<bool>& inside);

/// The links of that cut: those with circuits.
std::vector<int> linksLeaving(const RoutedNetwork& network, const std::vector<bool>& inside);

std::vector<int> captivesOf(const RoutedNetwork& network, std::span<const int> links);
std::int64_t capacityOf(const RoutedNetwork& network, std::span<const int> links);

double captiveLoad(const RoutedNetwork& network, const Pool& pool);

/// The erlangs that the captives lose if the pool admits every call that fits: Erlang's formula.
double captiveLoss(const RoutedNetwork& network, const Pool& pool);

/// √a E(a, C): the erlangs that a load loses by Erlang's formula, over the standard deviation of its calls.
/// Pools are ranked by that of their captives. By the loss alone, a few large ones would crowd out the rest.
double tightness(double load, int capacity);

/// The load of the pool's captives that are captives of the other too.
double sharedLoad(const RoutedNetwork& network, const Pool& pool, const Pool& other);

/// A demand with load that may use a pool.
struct PoolUser {
    int demand = 0;
    std::vector<int> routes; ///< Those that take a link of the pool, in rising order.
};

/// In rising order of demand.
std::vector<PoolUser> usersOf(const RoutedNetwork& network, std::span<const int> links);

/// The pool's captives alone, each with all its routes.
std::vector<PoolUser> captiveUsers(const RoutedNetwork& network, const Pool& pool);

/// The routes that take any of the links, in rising order.
std::vector<int> routesThrough(const RoutedNetwork& network, std::span<const int> links);

} // namespace trunkline
