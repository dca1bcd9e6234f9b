#include "core/simulation/occupancy_drift.h"

#include "core/link/peaked_link.h"

#include <algorithm>

namespace trunkline {
namespace {

/// Whether a kind of call comes often and yet is hardly ever in progress. The snapshots would then count its
/// arrivals and miss its departures, and a drift would not have mean 0.
bool hasFleetingCalls(const RouteTable& routes, const Traffic& traffic) {
    constexpr double seldomInProgress = 0.01; // Erlangs.
    constexpr double shorterThanUsual = 10;
    std::vector<double> loads(routes.kinds().size());
    double allLoad = 0;
    for (int demand = 0; demand < routes.demandCount(); ++demand) {
        loads[routes.kindOf(demand)] += routes.demand(demand).load;
        allLoad += routes.demand(demand).load;
    }
    for (int kind = 0; kind < std::ssize(loads); ++kind)
        if (loads[kind] > 0 && loads[kind] < seldomInProgress &&
            traffic.paceOfKind(kind) * allLoad > shorterThanUsual * traffic.load())
            return true;
    return false;
}

} // namespace

OccupancyDrift::OccupancyDrift(const RoutedNetwork& network, const RouteTable& routes, const Traffic& traffic)
    : traffic_(&traffic) {
    if (!routes.kindsAreExact() || hasFleetingCalls(routes, traffic))
        return;
    for (const RoutedLink& link : network.links) {
        const PeakedLink model(network, link);
        Link& terms = links_.emplace_back(Link{.displaced = {0}, .workWeight = model.reward * model.full});
        for (const double circuits : model.displaced)
            terms.displaced.push_back(terms.displaced.back() + model.reward * circuits);
        for (const int route : link.routes)
            if (network.isFirstChoice(route))
                terms.usualWork +=
                    network.demandOf(route).circuitLoad() / traffic.pace(network.routes[route].demand);
        if (model.offered.mean > link.capacity)
            terms.usualWork *= link.capacity / model.offered.mean;
    }
}

std::array<double, 2> OccupancyDrift::at(const NetworkState& state, std::span<const int> chosen) const {
    std::array<double, 2> drift{};
    if (links_.empty())
        return drift;
    const RouteTable& routes = state.routes();
    const std::span<const CallKind> kinds = routes.kinds();
    std::vector<double> admittedLoad(links_.size() * kinds.size());
    for (int demand = 0; demand < routes.demandCount(); ++demand)
        if (chosen[demand] != noRoute)
            for (const int link : routes.links(chosen[demand]))
                admittedLoad[link * kinds.size() + routes.kindOf(demand)] += routes.demand(demand).load;

    for (int link = 0; link < std::ssize(links_); ++link) {
        const Link& terms = links_[link];
        const int busy = state.occupancy(link);
        double excessWork = -terms.usualWork;
        double netCircuits = 0;
        double squaredSteps = 0;
        for (int kind = 0; kind < std::ssize(kinds); ++kind) {
            const int size = kinds[kind].size;
            const double pace = traffic_->paceOfKind(kind);
            const double work = size / pace;
            const double admitted = admittedLoad[link * kinds.size() + kind];
            const double calls = state.callsOn(link, kind);
            const double rise =
                terms.displaced[std::min(busy + size, routes.capacity(link))] - terms.displaced[busy];
            const double fall = terms.displaced[busy] - terms.displaced[std::max(busy - size, 0)];
            drift[0] += pace * (calls * fall - admitted * rise);
            excessWork += calls * work;
            netCircuits += (admitted - calls) * size;
            squaredSteps += (admitted + calls) * size * work;
        }
        drift[1] -= terms.workWeight * (2 * excessWork * netCircuits + squaredSteps);
    }
    return drift;
}

} // namespace trunkline
