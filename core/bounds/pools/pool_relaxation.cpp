#include "core/bounds/pools/pool_relaxation.h"

#include "core/bounds/cutting_planes/cutting_planes.h"
#include "core/bounds/pools/overloaded_pools.h"

#include <algorithm>

namespace trunkline {
namespace {

/// A pool whose values are all below this share of the greatest reward is left out of the next solve.
constexpr double idlePoolValue = 0.003;

/// One class for each demand. A call that takes several of the links counts once, which can only leave room.
void addPoolChain(Relaxation& relaxation, const RoutedNetwork& network, const Pool& pool,
                  PoolMembers members) {
    std::vector<Relaxation::Class> classes;
    for (const PoolUser& user :
         members == PoolMembers::Captives ? captiveUsers(network, pool) : usersOf(network, pool.links)) {
        classes.push_back({network.demands[user.demand].load, {}});
        for (const int route : user.routes)
            classes.back().flows.push_back(relaxation.carriedFlow[route]);
    }
    addChainLink(relaxation, std::move(classes), pool.capacity);
}

Relaxation poolRelaxation(const RoutedNetwork& network, const PoolCertificate& shape) {
    Relaxation relaxation = maxFlowRelaxation(network);
    relaxation.links.clear();
    for (int link = 0; link < std::ssize(network.links); ++link)
        addPoolChain(relaxation, network, {.links = {link}, .capacity = network.links[link].capacity},
                     PoolMembers::Users);
    for (const Pool& pool : shape.pools) {
        addPoolChain(relaxation, network, pool, shape.members);
        relaxation.links.back().pooled = true;
    }
    return relaxation;
}

SolvedRelaxation solveInRounds(Relaxation& relaxation, const PoolEffort& effort, const Budget& budget) {
    std::stop_source enough;
    const std::stop_callback relay(budget.stop, [&] { enough.request_stop(); });
    Budget limited = budget;
    limited.stop = enough.get_token();
    int rounds = 0;
    const auto afterRound = [&](const Bound& bound) {
        if (++rounds >= effort.rounds || (effort.toBeat && bound.value - bound.tolerance >= *effort.toBeat))
            enough.request_stop();
    };
    return solveRelaxation(relaxation, {.tolerance = effort.tolerance, .onProgress = afterRound}, limited);
}

std::vector<Pool> bindingPools(const RoutedNetwork& network, const PoolCertificate& certificate) {
    const double greatestReward = std::ranges::max(network.demands, {}, &RoutedDemand::reward).reward;
    std::vector<Pool> binding;
    for (std::size_t pool = 0; pool < certificate.pools.size(); ++pool)
        if (std::ranges::any_of(certificate.multipliers.classValue[network.links.size() + pool],
                                [&](double value) { return value > idlePoolValue * greatestReward; }))
            binding.push_back(certificate.pools[pool]);
    return binding;
}

} // namespace

double certifiedReward(const RoutedNetwork& network, const PoolCertificate& certificate) {
    Relaxation relaxation = poolRelaxation(network, certificate);
    return certifiedBound(relaxation, certificate.multipliers, Budget().onThreads(1));
}

SolvedPools solvePools(const RoutedNetwork& network, std::vector<Pool> pools, const PoolEffort& effort,
                       const Budget& budget) {
    std::erase_if(pools, [](const Pool& pool) { return pool.links.size() == 1; }); // Each link has a chain.
    SolvedPools best{.reward = unbounded};
    for (int search = 0;; ++search) {
        PoolCertificate certificate{std::move(pools),
                                    search == 0 ? PoolMembers::Captives : PoolMembers::Users};
        Relaxation relaxation = poolRelaxation(network, certificate);
        SolvedRelaxation solved = solveInRounds(relaxation, effort, budget);
        certificate.multipliers = std::move(solved.multipliers);
        if (solved.bound.value < best.reward)
            best = {certificate, solved.bound.value, solved.bound.tolerance};
        if (search == effort.searches || relaxation.flows.empty() || budget.exhausted() ||
            best.reward > effort.toBeat.value_or(unbounded))
            return best;

        std::vector<double> routeFlows(network.routes.size());
        for (std::size_t flow = 0; flow < relaxation.flows.size(); ++flow)
            routeFlows[relaxation.flows[flow].route] = solved.flows[flow];
        pools = bindingPools(network, certificate);
        const std::vector<Pool> overloaded = overloadedPools(network, routeFlows, pools, budget);
        if (overloaded.empty())
            return best;
        pools.insert(pools.end(), overloaded.begin(), overloaded.end());
    }
}

} // namespace trunkline
