#include "core/simulation/engine/coupled_run.h"

namespace trunkline {

CoupledRun::CoupledRun(const RouteTable& routes, const Traffic& traffic, Start start, const Random& random)
    : traffic_(&traffic), state_(Replication(routes, traffic, start, random).state()), random_(random) {
    if (routes.plain()) {
        for (int route = 0; route < routes.routeCount(); ++route)
            calls_.insert(calls_.end(), state_.calls(route), route);
        return;
    }
    callsByKind_ = CallsByKind(routes, traffic);
    for (int route = 0; route < routes.routeCount(); ++route)
        for (int call = 0; call < state_.calls(route); ++call)
            callsByKind_.add(routes.kindOn(route), route);
}

} // namespace trunkline
