#include "core/simulation/engine/replication.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

Replication::Replication(const RouteTable& routes, const Traffic& traffic, Start start, const Random& random,
                         std::span<const int> failedLinks)
    : traffic_(&traffic), state_(routes, failedLinks), random_(random), taken_(routes.routeCount()),
      lost_(routes.demandCount()) {
    if (!routes.plain())
        callsByKind_ = CallsByKind(routes, traffic);
    nextEvent_ = random_.bits();
    if (start == Start::Full)
        fill();
}

void Replication::clearCounts() {
    std::ranges::fill(taken_, 0);
    std::ranges::fill(lost_, 0);
}

void Replication::fill() {
    const RouteTable& routes = state_.routes();
    // Even with no call lost, a demand would rarely have more than this in progress.
    std::vector<double> wanted(routes.demandCount());
    for (int demand = 0; demand < routes.demandCount(); ++demand)
        wanted[demand] = routes.demand(demand).load + 3 * std::sqrt(routes.demand(demand).load);

    for (const bool firstChoices : {false, true}) {
        std::vector<int> open;
        for (int route = 0; route < routes.routeCount(); ++route)
            if ((routes.demand(routes.demandOf(route)).firstRoute == route) == firstChoices)
                open.push_back(route);
        while (!open.empty()) {
            int& route = open[random_.below(static_cast<int>(open.size()))];
            double& stillWanted = wanted[routes.demandOf(route)];
            if (stillWanted >= 1 && state_.hasRoom(route)) {
                --stillWanted;
                state_.add(route, 1);
                if (routes.plain())
                    calls_.push_back(route);
                else
                    callsByKind_.add(routes.kindOn(route), route);
            } else {
                route = open.back();
                open.pop_back();
            }
        }
    }
    callCount_ = static_cast<int>(calls_.size()) - 1;
}

} // namespace trunkline
