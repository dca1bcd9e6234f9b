#include "tests/support/hard_networks.h"

#include "core/support/random.h"
#include "tests/support/cases.h"

#include <cmath>

namespace trunkline::testing {

RoutedNetwork faultCase(const std::string& name) {
    return routeNetwork(loadCase("faults/" + name));
}

RoutedNetwork hardNetwork(unsigned seed, double holdingRatio) {
    Random random(seed);
    Network network{.nodes = {{.id = "A"}, {.id = "B"}, {.id = "C"}}};
    network.directed = false;
    for (int from = 0; from < 3; ++from)
        if (from < 2 || random.chance(0.7))
            network.links.push_back({.from = from, .to = (from + 1) % 3, .capacity = 2 + random.below(4)});
    const bool sized = random.chance(0.6);
    for (int count = 2 + random.below(3); count > 0; --count) {
        const int from = random.below(3);
        Demand demand{.from = from, .to = (from + 1 + random.below(2)) % 3};
        demand.size = sized ? 1 + random.below(2) : 1;
        constexpr double rewards[] = {0, 1, 1, 2, 10, 100};
        demand.reward = rewards[random.below(std::size(rewards))];
        double load = 0.2 * std::pow(40, random.uniform()) / demand.size;
        if (random.chance(0.25)) {
            const double rarity = std::pow(10, 1 + 4 * random.uniform());
            load /= rarity;
            demand.reward = rarity * (1 + 3 * random.uniform());
        }
        demand.serviceRate = random.chance(0.4) ? 1 / holdingRatio : 1;
        demand.rate = load * *demand.serviceRate;
        network.demands.push_back(demand);
    }
    return routeNetwork(network);
}

} // namespace trunkline::testing
