#include "core/bounds/pools/disjoint_pools.h"

#include "core/bounds/base/names.h"
#include "core/bounds/relaxation/certificate.h"
#include "core/link/occupancy_chain.h"
#include "core/pools/tightest_cuts.h"
#include "core/routes/traffic_kind.h"

#include <algorithm>
#include <queue>

namespace trunkline {
namespace {

/// A route has room at least as often as if its links were independent (Whitt's product bound).
double assuredOnFirstChoices(const RoutedNetwork& network) {
    std::vector<double> room(network.links.size());
    for (std::size_t link = 0; link < room.size(); ++link) {
        double load = 0;
        for (const int route : network.links[link].routes)
            load += network.isFirstChoice(route) ? network.demandOf(route).load : 0;
        room[link] = 1 - OccupancyChain(network.links[link].capacity).blocking(load);
    }
    double reward = 0;
    for (const RoutedDemand& demand : network.demands) {
        if (demand.routeCount == 0)
            continue;
        double carried = demand.load;
        for (const int link : network.routes[demand.firstRoute].links)
            carried *= room[link];
        reward += carried * demand.reward;
    }
    return reward;
}

// Greedily, the tightest pool first. A pool's tightness only falls as others take its demands, so it is
// worked out again only when it comes to the top.
ChainCertificate disjointPools(const RoutedNetwork& network, const Budget& budget) {
    requireSuitable(network, boundNames::pooled);
    std::vector<Pool> candidates;
    candidates.reserve(network.links.size());
    for (int link = 0; link < std::ssize(network.links); ++link)
        candidates.push_back(poolOf(network, {link}));
    std::ranges::move(tightestCuts(network, budget), std::back_inserter(candidates));

    const auto tightnessOf = [&](const Pool& pool) {
        return tightness(captiveLoad(network, pool), pool.capacity);
    };
    std::priority_queue<std::pair<double, int>> tightestFirst;
    for (int index = 0; index < std::ssize(candidates); ++index)
        tightestFirst.emplace(tightnessOf(candidates[index]), index);
    ChainCertificate certificate;
    std::vector<bool> counted(network.demands.size());
    while (!tightestFirst.empty() && tightestFirst.top().first > 0) {
        const int index = tightestFirst.top().second;
        tightestFirst.pop();
        Pool& pool = candidates[index];
        if (std::erase_if(pool.captives, [&](int demand) { return counted[demand]; }) > 0) {
            tightestFirst.emplace(tightnessOf(pool), index);
            continue;
        }
        std::vector<CallClass> classes;
        for (const int demand : pool.captives) {
            classes.push_back({network.demands[demand].load, network.demands[demand].reward});
            counted[demand] = true;
        }
        certificate.add(pool.capacity, std::move(classes));
    }
    for (std::size_t index = 0; index < counted.size(); ++index)
        if (const RoutedDemand& demand = network.demands[index]; !counted[index] && demand.routeCount > 0)
            certificate.surplus += demand.load * demand.reward;
    return certificate;
}

} // namespace

bool isVast(const RoutedNetwork& network, double effort) {
    constexpr std::int64_t mostCrossings = 4'000'000; // Each takes `tied` a few hundred bytes.
    std::int64_t crossings = 0;
    for (const RoutedLink& link : network.links)
        crossings += std::ssize(link.routes);
    return crossings > effort * mostCrossings;
}

Bound disjointPoolsBound(const RoutedNetwork& network, const Budget& budget) {
    const ChainCertificate certificate = disjointPools(network, budget);
    const double value = std::min(network.offeredReward(), certificate(1));
    return {.value = value,
            .tolerance = std::max(0.0, value - assuredOnFirstChoices(network)),
            .certificate = certificate,
            .outcome = budget.exhausted() ? budget.interruption() : Outcome::Stalled,
            .notices = {"this network is so large that the bound counts each demand at one bottleneck only. "
                        "Set a tolerance to solve the whole relaxation, which takes gigabytes."}};
}

} // namespace trunkline
