#include "core/policies/learning/demand_costs.h"

#include "core/policies/learning/common_calls.h"
#include "core/simulation/engine/price_lookup.h"
#include "core/simulation/engine/router.h"

#include <limits>

namespace trunkline {
namespace {

void addCosts(const NetworkState& state, const KindPriceLookup& prices, std::span<const double> weights,
              std::span<CostHistogram> costs) {
    for (int index = 0; index < std::ssize(costs); ++index) {
        const RoutedDemand& demand = state.routes().demand(index);
        if (!demand.carriesLoad())
            continue;
        double least = std::numeric_limits<double>::infinity();
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            least = std::min(least, prices.of(index).cost(route, state));
        costs[index].add(least / weights[index]);
    }
}

} // namespace

std::vector<CostHistogram> costsOfDemands(const Policy& policy, const PriceRows& rows, std::int64_t arrivals,
                                          int round, const Budget& budget) {
    constexpr int runs = 2;
    constexpr double holdingTimesToFill = 5;
    constexpr int demandsForAnArrival = 4; // Snapshots then take two thirds of the time.
    const Router& router = *policy.router;
    const RouteTable& routes = router.routes();
    const Traffic traffic(routes);
    const KindPriceLookup prices(rows, policy.prices ? *policy.prices : policy.kindPrices->prices);
    std::vector costs(runs, std::vector<CostHistogram>(routes.demandCount()));
    parallelFor(runs, budget, [&](int index) {
        Replication run(routes, traffic, Start::Empty,
                        searchRandom(SearchStream::Fairness, round * runs + index));
        router.runWithin(run, traffic.arrivalsIn(holdingTimesToFill), budget);
        const std::int64_t spacing = 1 + routes.demandCount() / demandsForAnArrival;
        for (std::int64_t done = 0; done < arrivals / runs && router.runWithin(run, spacing, budget);
             done += spacing)
            addCosts(run.state(), prices, policy.weights, costs[index]);
    });
    for (int run = 1; run < runs; ++run)
        for (int demand = 0; demand < routes.demandCount(); ++demand)
            costs[0][demand].add(costs[run][demand]);
    return std::move(costs[0]);
}

} // namespace trunkline
