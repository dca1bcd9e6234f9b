#include "core/simulation/timed/timed_replication.h"

#include <algorithm>

namespace trunkline {

TimedReplication::TimedReplication(const Router& router, Replication settled, const Habits& habits)
    : router_(&router), traffic_(&settled.traffic()), habits_(habits), holdingTimes_(habits),
      state_(settled.state()), random_(settled.random()), counts_(router.routes().demandCount()) {
    for (int route = 0; route < router.routes().routeCount(); ++route) {
        const double pace = traffic_->pace(router.routes().demandOf(route));
        for (int call = 0; call < state_.calls(route); ++call)
            calendar_.push({.time = holdingTimes_.remainder(random_) / pace, .route = route});
    }
}

bool TimedReplication::runTo(std::int64_t warmUp, std::int64_t length, const Budget& budget) {
    if (measuredFrom_ != warmUp) {
        if (!runUntil(warmUp, budget))
            return false;
        measuredFrom_ = warmUp;
        std::ranges::fill(counts_, CallerCounts());
    }
    return runUntil(warmUp + length, budget);
}

bool TimedReplication::runUntil(std::int64_t callers, const Budget& budget) {
    while (callers_ < callers && !budget.exhausted())
        for (const std::int64_t end = std::min(callers, callers_ + Replication::batch); callers_ < end;
             ++callers_)
            admitNextCaller();
    return callers_ >= callers;
}

void TimedReplication::admitNextCaller() {
    while (!calendar_.empty() && calendar_.top().time < nextCaller_) {
        const Event event = calendar_.top();
        calendar_.pop();
        if (event.route == noRoute)
            attempt(event.demand, event.time);
        else
            state_.add(event.route, -1);
    }
    if (calendar_.empty()) // Under a tiny load the clock would otherwise outgrow its precision.
        nextCaller_ = 0;
    attempt(traffic_->demandAt(static_cast<std::uint32_t>(random_.bits())), nextCaller_);
    nextCaller_ += exponentialTime(random_) / traffic_->load();
}

void TimedReplication::attempt(int demand, double time) {
    CallerCounts& counts = counts_[demand];
    const double pace = traffic_->pace(demand);
    const int route = router_->choose(demand, state_, random_);
    if (route != noRoute) {
        ++counts.carried;
        counts.rerouted += route == state_.routes().firstChoice(demand) ? 0 : 1;
        state_.add(route, 1);
        calendar_.push({.time = time + holdingTimes_.whole(random_) / pace, .route = route});
        return;
    }
    ++counts.refusals;
    router_->afterLoss(demand, state_, random_);
    if (random_.chance(habits_.retryChance))
        calendar_.push(
            {.time = time + habits_.retryDelay * exponentialTime(random_) / pace, .demand = demand});
    else
        ++counts.gaveUp;
}

} // namespace trunkline
