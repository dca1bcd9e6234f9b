#include "tests/support/product_form.h"

#include <algorithm>
#include <map>

namespace trunkline::testing {

std::vector<double> productFormBlocking(const RoutedNetwork& network) {
    using Free = std::vector<int>;
    const auto fits = [&](const RoutedDemand& demand, const Free& free) {
        return demand.routeCount > 0 &&
               std::ranges::all_of(network.routes[demand.firstRoute].links,
                                   [&](int link) { return free[link] >= demand.size; });
    };
    Free empty(network.links.size());
    std::ranges::transform(network.links, empty.begin(), &RoutedLink::capacity);

    // The demands join one at a time, and states with the same free circuits are merged.
    std::map<Free, double> weights{{empty, 1}};
    for (const RoutedDemand& demand : network.demands) {
        std::map<Free, double> joined = weights;
        for (const auto& [start, startWeight] : weights) {
            Free free = start;
            double weight = startWeight;
            for (int calls = 1; fits(demand, free); ++calls) {
                for (const int link : network.routes[demand.firstRoute].links)
                    free[link] -= demand.size;
                weight *= demand.load / calls;
                joined[free] += weight;
            }
        }
        weights = std::move(joined);
    }

    std::vector<double> blocking(network.demands.size());
    double total = 0;
    for (const auto& [free, weight] : weights) {
        total += weight;
        for (std::size_t demand = 0; demand < blocking.size(); ++demand)
            blocking[demand] += fits(network.demands[demand], free) ? 0 : weight;
    }
    for (double& share : blocking)
        share /= total;
    return blocking;
}

} // namespace trunkline::testing
