#include "core/io/network_file.h"
#include "core/io/table_file.h"
#include "core/policies/custom_policy.h"
#include "core/simulation/simulator.h"
#include "core/studies/compare_summary.h"

#include <algorithm>
#include <iostream>

using namespace trunkline;

int main(int count, char** arguments) {
    const Network network = loadNetwork(count > 1 ? arguments[1] : "network.trunkline");
    Comparison comparison = compare(network);
    const RoutedNetwork& routed = *comparison.routed;

    // The first choice if it has room; otherwise the first route whose links are all under 70% full.
    const Policy mine =
        customPolicy(routed, "quiet-links", [&](int demand, const NetworkState& now, Random&) {
            const auto quiet = [&](int link) {
                return now.occupancy(link) < 0.7 * routed.links[link].capacity;
            };
            const RoutedDemand& call = routed.demands[demand];
            for (int route = call.firstRoute; route < call.endRoute(); ++route)
                if (now.hasRoom(route) &&
                    (route == call.firstRoute || std::ranges::all_of(routed.routes[route].links, quiet)))
                    return route;
            return noRoute;
        });
    comparison.policies.push_back(simulate(routed, mine));
    std::cout << formatTableText(comparisonTable(comparison));
}
