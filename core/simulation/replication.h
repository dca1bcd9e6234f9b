#pragma once

#include "core/policies/network_state.h"
#include "core/policies/random.h"
#include "core/simulation/traffic.h"

#include <cstdint>
#include <span>
#include <vector>

namespace trunkline {

enum class Start {
    Empty,
    Full, ///< As congested as the traffic could make it, with calls on alternative routes wherever they fit.
};

/// One history of the network. It needs no calendar and no clock: with N calls in progress the next event is
/// an arrival with probability Λ/(Λ+N), and otherwise the end of a call picked at random. Between steps it
/// stands just before an arrival, and Poisson arrivals see time averages.
class alignas(128) Replication {
public:
    /// The table and the traffic must outlive it.
    Replication(const RouteTable& routes, const Traffic& traffic, Start start, const Random& random,
                std::span<const int> failedLinks = {});

    /// The most arrivals to run between two looks at a budget.
    static constexpr int batch = 16384;

    /// Lets the rule route so many calls. Router describes what a rule is.
    template <class Rule>
    void run(const Rule& rule, int arrivals) {
        if (std::ssize(calls_) < callCount_ + arrivals)
            calls_.resize(callCount_ + callCount_ / 8 + arrivals);
        // Copies stay in registers, where members would be read again after every store.
        Random random = random_;
        int callCount = callCount_;
        const double load = traffic_->load();
        // Each number is drawn a step early, so that it is ready when a mispredicted branch needs it.
        int demand = nextDemand_;
        double event = nextEvent_;
        for (; arrivals > 0; --arrivals) {
            const int nextDemand = traffic_->draw(random);
            const bool routed = state_.routes().demand(demand).routeCount > 0;
            const int route = routed ? rule.choose(demand, state_, random) : noRoute;
            if (route != noRoute) {
                state_.add(route, 1);
                calls_[callCount++] = route;
                ++taken_[route];
            } else {
                ++lost_[demand];
                if constexpr (requires { rule.afterLoss(demand, state_, random); })
                    rule.afterLoss(demand, state_, random);
            }
            demand = nextDemand;
            while (true) {
                const double point = event * (load + callCount);
                event = random.uniform();
                if (point >= callCount)
                    break;
                int& ending = calls_[static_cast<int>(point)];
                state_.add(ending, -1);
                ending = calls_[--callCount];
            }
        }
        random_ = random;
        callCount_ = callCount;
        nextDemand_ = demand;
        nextEvent_ = event;
    }

    const NetworkState& state() const { return state_; }
    Random& random() { return random_; }

    /// The calls that each route has taken, and each demand has lost, since the counts were cleared.
    std::span<const std::int64_t> taken() const { return taken_; }
    std::span<const std::int64_t> lost() const { return lost_; }
    void clearCounts();

private:
    void fill();

    const Traffic* traffic_;
    NetworkState state_;
    Random random_;
    std::vector<int> calls_; ///< The route of each call in progress, in no order.
    int callCount_ = 0;
    int nextDemand_ = 0;
    double nextEvent_ = 0;
    std::vector<std::int64_t> taken_;
    std::vector<std::int64_t> lost_;
};

} // namespace trunkline
