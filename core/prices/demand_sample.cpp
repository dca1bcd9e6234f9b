#include "core/prices/demand_sample.h"

#include "core/support/random.h"

#include <algorithm>
#include <map>

namespace trunkline {

std::vector<RoutedDemand> sampleDemands(const RoutedNetwork& network, double mostHops) {
    double hops = 0;
    for (const Route& route : network.routes)
        hops += static_cast<double>(route.links.size());
    const double wanted = mostHops / hops * static_cast<double>(network.demands.size());
    const double load = network.offeredLoad();
    const double reward = network.offeredReward();

    std::vector<RoutedDemand> sample;
    std::map<int, std::vector<bool>> served; // By size, then by link.
    Random random(0, 0);
    for (const RoutedDemand& demand : network.demands) {
        if (!demand.carriesLoad())
            continue;
        const double share =
            (demand.load / load + (reward > 0 ? demand.load * demand.reward / reward : 0)) / 2;
        double chance = hops > mostHops ? std::min(1.0, wanted * share) : 1;
        std::vector<bool>& links = served.try_emplace(demand.size, network.links.size()).first->second;
        for (const int link : network.routes[demand.firstRoute].links) {
            chance = links[link] ? chance : 1;
            links[link] = true;
        }
        if (chance == 1 || random.chance(chance))
            sample.emplace_back(demand).load /= chance;
    }
    return sample;
}

} // namespace trunkline
