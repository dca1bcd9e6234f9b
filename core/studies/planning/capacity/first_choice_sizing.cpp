#include "core/studies/planning/capacity/first_choice_sizing.h"

#include "core/link/erlang.h"
#include "core/link/kaufman_roberts.h"
#include "core/routes/routed_network.h"
#include "core/support/error.h"
#include "core/support/limits.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace trunkline {
namespace {

int circuitsOfLink(const std::map<int, double>& loadOfSize, double blocking) {
    std::vector<SizedLoad> loads;
    loads.reserve(loadOfSize.size());
    for (const auto& [size, load] : loadOfSize)
        loads.push_back({load, size});
    if (loads.empty() || loads.back().size == 1)
        return erlangCircuits(loads.empty() ? 0 : loads.back().load, blocking);
    return kaufmanRobertsCircuits(loads, blocking);
}

} // namespace

std::vector<double> circuitsForBlocking(Network network, double blocking, const std::stop_token& stop) {
    if (!(blocking > 0 && blocking < 1))
        throw InputError("the target blocking must be above 0 and below 1");
    for (Link& link : network.links)
        link.capacity = limits::circuits; // So that no route is too narrow for a call.
    network.routing.count = 1;
    const RoutedNetwork routed = routeNetwork(network, stop);
    if (!routed.complete)
        return std::vector<double>(network.links.size());

    std::vector<double> load(network.links.size());
    std::vector<std::map<int, double>> loadOfSize(network.links.size());
    std::vector<std::size_t> longest(network.links.size(), 1);
    for (const RoutedDemand& demand : routed.demands) {
        if (demand.routeCount == 0 || demand.load == 0)
            continue;
        const std::vector<int>& links = routed.routes[demand.firstRoute].links;
        for (const int link : links) {
            load[link] += demand.circuitLoad();
            loadOfSize[link][demand.size] += demand.load;
            longest[link] = std::max(longest[link], links.size());
        }
    }

    // On fixed routes a demand loses at most 1 − Π (1 − E(a, C)) over its links, where a is all the load
    // offered to a link (the product bound), so the h links of a route may lose 1 − (1 − B)^(1/h) each. With
    // calls of several sizes E is Kaufman and Roberts's, and the product is then an estimate.
    std::vector<double> circuits(network.links.size());
    for (std::size_t link = 0; link < circuits.size() && !stop.stop_requested(); ++link) {
        const double share = -std::expm1(std::log1p(-blocking) / longest[link]);
        if (load[link] * (1 - share) > limits::circuits)
            circuits[link] = std::ceil(load[link] * (1 - share)); // A floor, and reason enough to refuse.
        else if (network.links[link].enabled)
            circuits[link] = std::max(1, circuitsOfLink(loadOfSize[link], share));
    }
    return circuits;
}

} // namespace trunkline
