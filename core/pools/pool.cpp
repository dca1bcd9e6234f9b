#include "core/pools/pool.h"

#include "core/link/erlang.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

double loadOf(const RoutedNetwork& network, std::span<const int> demands) {
    double load = 0;
    for (const int demand : demands)
        load += network.demands[demand].load;
    return load;
}

bool leaves(const RoutedNetwork& network, const std::vector<bool>& inside, int from, int to) {
    return inside[from] != inside[to] && (inside[from] || !network.directed);
}

} // namespace

Pool poolOf(const RoutedNetwork& network, const std::vector<int>& links) {
    return {links, captivesOf(network, links), static_cast<int>(capacityOf(network, links))};
}

std::vector<int> captivesOf(const RoutedNetwork& network, std::span<const int> links) {
    std::vector<int> captives;
    // A demand's routes are consecutive, so those of a captive are here as one unbroken run.
    const std::vector<int> routes = routesThrough(network, links);
    for (std::size_t place = 0; place < routes.size(); ++place) {
        const RoutedDemand& demand = network.demandOf(routes[place]);
        const std::size_t last = place + demand.routeCount - 1;
        if (routes[place] == demand.firstRoute && last < routes.size() &&
            routes[last] == demand.endRoute() - 1 && demand.carriesLoad())
            captives.push_back(network.routes[demand.firstRoute].demand);
    }
    return captives;
}

std::vector<int> linksLeaving(const RoutedNetwork& network, const std::vector<bool>& inside) {
    std::vector<int> links;
    for (int index = 0; index < std::ssize(network.links); ++index)
        if (const RoutedLink& link = network.links[index];
            link.capacity > 0 && leaves(network, inside, link.from, link.to))
            links.push_back(index);
    return links;
}

Pool cutOf(const RoutedNetwork& network, const std::vector<bool>& inside) {
    Pool cut{.links = linksLeaving(network, inside)};
    for (int node = 0; node < network.nodeCount; ++node)
        if (inside[node])
            cut.nodes.push_back(node);
    for (int index = 0; index < std::ssize(network.demands); ++index)
        if (const RoutedDemand& demand = network.demands[index];
            demand.carriesLoad() && leaves(network, inside, demand.from, demand.to))
            cut.captives.push_back(index);
    cut.capacity = static_cast<int>(capacityOf(network, cut.links));
    return cut;
}

std::int64_t capacityOf(const RoutedNetwork& network, std::span<const int> links) {
    std::int64_t capacity = 0;
    for (const int link : links)
        capacity += network.links[link].capacity;
    return capacity;
}

double captiveLoad(const RoutedNetwork& network, const Pool& pool) {
    return loadOf(network, pool.captives);
}

double captiveLoss(const RoutedNetwork& network, const Pool& pool) {
    const double load = captiveLoad(network, pool);
    return load * erlangB(load, pool.capacity);
}

double tightness(double load, int capacity) {
    return std::sqrt(load) * erlangB(load, capacity);
}

double sharedLoad(const RoutedNetwork& network, const Pool& pool, const Pool& other) {
    std::vector<int> shared;
    std::ranges::set_intersection(pool.captives, other.captives, std::back_inserter(shared));
    return loadOf(network, shared);
}

std::vector<PoolUser> usersOf(const RoutedNetwork& network, std::span<const int> links) {
    std::vector<PoolUser> users;
    for (const int route : routesThrough(network, links)) {
        const int demand = network.routes[route].demand;
        if (!network.demands[demand].carriesLoad())
            continue;
        if (users.empty() || users.back().demand != demand)
            users.push_back({demand});
        users.back().routes.push_back(route);
    }
    return users;
}

std::vector<PoolUser> captiveUsers(const RoutedNetwork& network, const Pool& pool) {
    std::vector<PoolUser> users;
    users.reserve(pool.captives.size());
    for (const int demand : pool.captives) {
        users.push_back({demand, std::vector<int>(network.demands[demand].routeCount)});
        std::iota(users.back().routes.begin(), users.back().routes.end(), network.demands[demand].firstRoute);
    }
    return users;
}

std::vector<int> routesThrough(const RoutedNetwork& network, std::span<const int> links) {
    std::vector<int> routes;
    for (const int link : links) {
        std::vector<int> more;
        more.reserve(routes.size() + network.links[link].routes.size());
        std::ranges::set_union(routes, network.links[link].routes, std::back_inserter(more));
        routes = std::move(more);
    }
    return routes;
}

} // namespace trunkline
