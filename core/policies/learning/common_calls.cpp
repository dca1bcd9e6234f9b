#include "core/policies/learning/common_calls.h"

#include "core/simulation/engine/router.h"

#include <cmath>

namespace trunkline {
namespace {

/// Lets the router decide so many calls, or fewer if the budget ends. Returns the reward of those it loses,
/// each times its mean holding time in the unit of Traffic.
double runCoupled(CoupledRun& run, const Router& router, std::int64_t arrivals, Random& random,
                  const Budget& budget) {
    double lost = 0;
    const auto decide = [&](int demand) {
        const int route = router.choose(demand, run.state(), random);
        if (route == noRoute && router.routes().demand(demand).routeCount > 0) {
            lost += router.routes().demand(demand).reward / run.traffic().pace(demand);
            router.afterLoss(demand, run.state(), random);
        }
        return route;
    };
    for (; arrivals > 0 && !budget.exhausted(); arrivals -= Replication::batch)
        run.run(std::min<std::int64_t>(arrivals, Replication::batch), decide);
    return lost;
}

} // namespace

Random searchRandom(SearchStream stream, int index) {
    return Random(0, static_cast<std::uint64_t>(stream) * Random::privateStream + index);
}

bool canSearch(const RoutedNetwork& network) {
    return network.offeredReward() > 0 && !network.routes.empty() &&
           !Traffic(RouteTable(network)).overwhelming();
}

RoutedNetwork withCloserHoldingTimes(RoutedNetwork network) {
    constexpr double bearableArrivals = 100'000; // In the longest holding time: a hundredth of a second.
    constexpr double narrowingPower = 0.8;
    const double most = std::max(bearableArrivals, 2 * network.offeredLoad());
    while (Traffic(RouteTable(network)).load() > most)
        for (RoutedDemand& demand : network.demands)
            demand.holdingTime = std::pow(demand.holdingTime, narrowingPower);
    return network;
}

double lossOnCommonCalls(const Policy& policy, std::int64_t arrivals, const Random& random,
                         const Budget& budget) {
    // By then under 1% of the first calls remain. What they still cost is nearly the same for all policies.
    constexpr double holdingTimesToSettle = 5;
    const Router& router = *policy.router;
    const Traffic traffic(router.routes());
    CoupledRun run(router.routes(), traffic, Start::Full, random);
    Random forRule(Random(random).bits());
    runCoupled(run, router, traffic.arrivalsIn(holdingTimesToSettle), forRule, budget);
    return runCoupled(run, router, arrivals, forRule, budget) / static_cast<double>(arrivals);
}

} // namespace trunkline
