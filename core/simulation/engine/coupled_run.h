#pragma once

#include "core/simulation/engine/replication.h"

namespace trunkline {

/// A history on common random numbers: from the same `random`, every policy meets the same calls at the same
/// moments, each lasting as long. Two policies then differ by far less noise than either's loss has. For this
/// a lost call stays in the list of calls until it would have ended, so the run is slower than a Replication,
/// and cannot take an `overwhelming` load.
class alignas(128) CoupledRun {
public:
    /// The table and the traffic must outlive it.
    CoupledRun(const RouteTable& routes, const Traffic& traffic, Start start, const Random& random);

    /// `decide(demand)` answers each call with a route or noRoute. `beforeEnd(route)` hears of each carried
    /// call that is about to end.
    template <class Decide, class BeforeEnd>
    void run(std::int64_t arrivals, const Decide& decide, const BeforeEnd& beforeEnd) {
        if (!state_.routes().plain()) {
            for (; arrivals > 0; arrivals -= Replication::batch)
                runMixed(static_cast<int>(std::min<std::int64_t>(arrivals, Replication::batch)), decide,
                         beforeEnd);
            return;
        }
        const double load = traffic_->load();
        while (arrivals > 0) {
            const std::uint64_t event = random_.bits();
            const auto which = static_cast<std::uint32_t>(event);
            const double point = static_cast<double>(std::int64_t(event >> 32)) * 0x1p-32;
            if (point * (load + static_cast<double>(std::ssize(calls_))) < load) {
                --arrivals;
                const int route = decide(traffic_->demandAt(which));
                calls_.push_back(route);
                if (route != noRoute)
                    state_.addPlain(route, 1);
            } else {
                int& route = calls_[(which * calls_.size()) >> 32];
                if (route != noRoute) {
                    beforeEnd(route);
                    state_.addPlain(route, -1);
                }
                route = calls_.back();
                calls_.pop_back();
            }
        }
    }

    template <class Decide>
    void run(std::int64_t arrivals, const Decide& decide) {
        run(arrivals, decide, [](int /*route*/) {});
    }

    NetworkState& state() { return state_; }
    const Traffic& traffic() const { return *traffic_; }

private:
    template <class Decide, class BeforeEnd>
    void runMixed(int arrivals, const Decide& decide, const BeforeEnd& beforeEnd) {
        const RouteTable& routes = state_.routes();
        callsByKind_.makeRoom(arrivals);
        while (arrivals > 0) {
            const std::uint64_t bits = random_.bits();
            const CallEvent event = callsByKind_.eventAt(bits);
            if (event.arrives == 1) {
                --arrivals;
                const int demand = traffic_->demandAt(static_cast<std::uint32_t>(bits));
                const int route = decide(demand);
                callsByKind_.apply({.arrives = 1, .kind = routes.kindOf(demand)},
                                   route == noRoute ? ~demand : route);
                if (route != noRoute)
                    state_.addMixed(route, 1);
                continue;
            }
            const int note = callsByKind_.noteOf(event);
            if (!routes.kindsAreExact() &&
                !random_.chance(traffic_->chanceToEnd(note < 0 ? ~note : routes.demandOf(note), event.kind)))
                continue;
            if (note >= 0) {
                beforeEnd(note);
                state_.addMixed(note, -1);
            }
            callsByKind_.apply(event, note);
        }
    }

    const Traffic* traffic_;
    NetworkState state_;
    Random random_;
    std::vector<int> calls_;  ///< The route of each call, or noRoute for one that was lost.
    CallsByKind callsByKind_; ///< The same where the traffic is not plain, with ~demand for a lost call.
};

} // namespace trunkline
