#include "core/studies/planning/capacity/search/fluid_flows.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// The flows are then right to about one part in a hundred.
constexpr int frankWolfeSteps = 200;

/// Scenarios share the blame for a link if their loads on it are within about this many deviations, or this
/// share, of each other. The first is how real losses behave, and the second keeps large links from
/// oscillating.
constexpr double softnessInDeviations = 0.5;
constexpr double leastSoftness = 0.02;

/// Even an idle link costs this share of its unit cost, so that no flow takes a detour for nothing.
constexpr double idleShare = 1e-3;

/// Routes whose prices are within this ratio are tied, and share their demand.
constexpr double tieRatio = 1 + 1e-9;

/// Moves the loads by `step` of the way to those of every demand on its cheapest routes.
void moveToCheapest(const RoutedNetwork& routed, const std::vector<double>& prices, double step,
                    std::vector<double>& loads) {
    for (double& load : loads)
        load *= 1 - step;
    std::vector<double> costs;
    for (const RoutedDemand& demand : routed.demands) {
        if (!demand.carriesLoad())
            continue;
        costs.clear();
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            costs.push_back(priceOf(routed.routes[route], prices));
        const auto isCheapest = [least = std::ranges::min(costs)](double cost) {
            return cost <= least * tieRatio;
        };
        const double flow =
            step * demand.circuitLoad() / static_cast<double>(std::ranges::count_if(costs, isCheapest));
        for (int route = 0; route < demand.routeCount; ++route)
            if (isCheapest(costs[route]))
                for (const int link : routed.routes[demand.firstRoute + route].links)
                    loads[link] += flow;
    }
}

/// Shares the link's unit cost among the scenarios by the gradient of a soft maximum of their loads. What is
/// installed takes part like another scenario, whose share nobody pays.
void shareCost(const DesignSpace& space, int link, const std::vector<std::vector<double>>& loads,
               FluidFlows& flows) {
    double peak = 0;
    for (const std::vector<double>& scenario : loads)
        peak = std::max(peak, scenario[link]);
    flows.peaks[link] = peak;
    const int installed = space.offers[link].installed();
    const double freeLoad = installed - space.deviation(link, installed);
    const double top = installed > 0 ? std::max(peak, freeLoad) : peak;
    const double softness = std::max(softnessInDeviations * space.deviation(link, top), leastSoftness * top);
    const auto weightOf = [&](double load) { return idleShare + std::exp((load - top) / softness); };
    double total = installed > 0 ? weightOf(freeLoad) : 0;
    for (std::size_t scenario = 0; scenario < loads.size(); ++scenario)
        total += flows.prices[scenario][link] = weightOf(loads[scenario][link]);
    for (std::vector<double>& prices : flows.prices)
        prices[link] *= space.unitCosts[link] / total;
}

} // namespace

FluidFlows cheapestFlows(const DesignSpace& space, const Budget& budget) {
    std::vector loads(space.scenarios.size(), std::vector<double>(space.linkCount()));
    FluidFlows flows{.peaks = loads.front(), .prices = loads};
    const auto price = [&] {
        for (int link = 0; link < space.linkCount(); ++link)
            shareCost(space, link, loads, flows);
    };
    price();
    for (int step = 0; step < frankWolfeSteps && !budget.exhausted(); ++step) {
        for (std::size_t scenario = 0; scenario < loads.size(); ++scenario)
            moveToCheapest(space.scenarios[scenario].routed, flows.prices[scenario], 2.0 / (step + 2),
                           loads[scenario]);
        price();
    }
    return flows;
}

} // namespace trunkline
