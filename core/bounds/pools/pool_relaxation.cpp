#include "core/bounds/pools/pool_relaxation.h"

#include "core/bounds/cutting_planes/cutting_planes.h"
#include "core/bounds/pools/overloaded_pools.h"

#include <algorithm>

namespace trunkline {
namespace {

/// Whose calls a pool's chain counts.
enum class PoolMembers {
    Captives,
    Users, ///< Every call that takes one of its links: tighter, and slower to solve.
};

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

Relaxation poolRelaxation(const RoutedNetwork& network, std::span<const Pool> pools, PoolMembers members) {
    Relaxation relaxation = maxFlowRelaxation(network);
    relaxation.links.clear();
    for (int link = 0; link < std::ssize(network.links); ++link)
        addPoolChain(relaxation, network, {.links = {link}, .capacity = network.links[link].capacity},
                     PoolMembers::Users);
    for (const Pool& pool : pools) {
        addPoolChain(relaxation, network, pool, members);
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

std::vector<Pool> bindingPools(const RoutedNetwork& network, std::span<const Pool> pools,
                               const Multipliers& multipliers) {
    const double greatestReward = std::ranges::max(network.demands, {}, &RoutedDemand::reward).reward;
    std::vector<Pool> binding;
    for (std::size_t pool = 0; pool < pools.size(); ++pool)
        if (std::ranges::any_of(multipliers.classValue[network.links.size() + pool],
                                [&](double value) { return value > idlePoolValue * greatestReward; }))
            binding.push_back(pools[pool]);
    return binding;
}

} // namespace

Bound solvePools(const RoutedNetwork& network, std::vector<Pool> pools, const PoolEffort& effort,
                 const Budget& budget) {
    std::erase_if(pools, [](const Pool& pool) { return pool.links.size() == 1; }); // Each link has a chain.
    Bound best{.value = unbounded};
    for (int search = 0;; ++search) {
        Relaxation relaxation =
            poolRelaxation(network, pools, search == 0 ? PoolMembers::Captives : PoolMembers::Users);
        SolvedRelaxation solved = solveInRounds(relaxation, effort, budget);
        if (solved.bound.value < best.value)
            best = solved.bound;
        if (search == effort.searches || relaxation.flows.empty() || budget.exhausted() ||
            best.value > effort.toBeat.value_or(unbounded))
            return best;

        std::vector<double> routeFlows(network.routes.size());
        for (std::size_t flow = 0; flow < relaxation.flows.size(); ++flow)
            routeFlows[relaxation.flows[flow].route] = solved.flows[flow];
        pools = bindingPools(network, pools, solved.multipliers);
        const std::vector<Pool> overloaded = overloadedPools(network, routeFlows, pools, budget);
        if (overloaded.empty())
            return best;
        pools.insert(pools.end(), overloaded.begin(), overloaded.end());
    }
}

} // namespace trunkline
