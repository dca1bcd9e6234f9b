#include "core/generate/generators.h"
#include "core/policies/names.h"
#include "core/studies/compare/compare.h"
#include "core/studies/planning/capacity/first_choice_sizing.h"
#include "core/studies/planning/failures.h"
#include "tests/bench/harness.h"
#include "tests/support/cases.h"

#include <algorithm>
#include <utility>

namespace trunkline::bench {
namespace {

using Source = std::function<std::optional<Network>()>;

Source fromCase(const std::string& name) {
    return [=] { return testing::findCase(name); };
}

Network sparseNetwork(int nodes, double degree, int capacity, const TrafficOptions& traffic) {
    Network network = generateTopology({.kind = Topology::Random,
                                        .nodes = nodes,
                                        .capacity = capacity,
                                        .directed = false,
                                        .degree = degree,
                                        .seed = 3});
    generateTraffic(network, traffic);
    return network;
}

/// Each service asks for a third of the circuits.
Network threeServices() {
    constexpr std::pair<int, double> sizesAndRates[] = {{1, 1}, {4, 0.3}, {10, 0.1}};
    Network network = sparseNetwork(14, 3, 1000, {.model = TrafficModel::Gravity});
    for (const Demand& whole : std::exchange(network.demands, {})) {
        for (const auto& [size, serviceRate] : sizesAndRates) {
            Demand& demand = network.demands.emplace_back(whole);
            demand.rate *= serviceRate / (3 * size);
            demand.reward = demand.size = size;
            demand.serviceRate = serviceRate;
        }
    }
    return network;
}

Network twoHundredNodes() {
    Network network = sparseNetwork(200, 4, 200, {.model = TrafficModel::Gravity});
    const std::vector<double> circuits = circuitsForBlocking(network, 0.05);
    for (std::size_t link = 0; link < circuits.size(); ++link)
        network.links[link].capacity = static_cast<int>(circuits[link]);
    return network;
}

Cost comparison(const Source& source, double (*measure)(const std::function<void()>&) = secondsOf) {
    return [=]() -> std::optional<double> {
        const std::optional<Network> network = source();
        if (!network)
            return std::nullopt;
        return measure([&] { compare(*network, {.outlook = true}); });
    };
}

/// Until a live run has a bound and a first estimate of `price`, after one link has grown.
Cost editToHeadline(const Source& source) {
    return [=]() -> std::optional<double> {
        std::optional<Network> network = source();
        if (!network)
            return std::nullopt;
        const auto before = std::make_shared<const Comparison>(compare(*network, {.live = true}));
        ++network->links.front().capacity;
        std::stop_source stop;
        const auto stopAtTheHeadline = [&](const Comparison& soFar) {
            if (soFar.bestBound() &&
                std::ranges::count(soFar.policies, policyNames::price, &SimulationResult::policy) > 0)
                stop.request_stop();
        };
        return secondsOf([&] {
            compare(*network, {.live = true, .previous = before, .onProgress = stopAtTheHeadline},
                    {.stop = stop.get_token()});
        });
    };
}

std::optional<double> failuresOfGeant() {
    const std::optional<Network> network = testing::findCase("planner/geant");
    return network ? std::optional(secondsOf([&] { studyFailures(*network); })) : std::nullopt;
}

const Items items({
    {"compare/k5-sizes", comparison(fromCase("services/k5-sizes")), yardstick(), 4},
    {"compare/three-services", comparison(threeServices), yardstick(), 1 / 3.0, "s", 1},
    {"compare/three-services/memory", comparison(threeServices, megabytesOf), limit(1000), 1, "MB", 1},
    {"compare/eon", comparison(fromCase("planner/eon")), yardstick(), 5, "s", 2},
    {"compare/geant", comparison(fromCase("planner/geant")), yardstick(), 2, "s", 1},
    {"compare/200-nodes", comparison(twoHundredNodes), yardstick(), 1 / 1.5, "s", 1},
    {"compare/200-nodes/memory", comparison(twoHundredNodes, megabytesOf), limit(1000), 1, "MB", 1},
    {"live/eon", editToHeadline(fromCase("planner/eon")), yardstick(), 15, "s", 2},
    {"live/geant", editToHeadline(fromCase("planner/geant")), yardstick(), 5, "s", 2},
    {"failures/geant", failuresOfGeant, yardstick(), 1 / 2.5, "s", 1},
});

} // namespace
} // namespace trunkline::bench
