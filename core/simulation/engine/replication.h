#pragma once

#include "core/simulation/engine/network_state.h"
#include "core/simulation/engine/traffic.h"
#include "core/support/random.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace trunkline {

enum class Start {
    Empty,
    Full, ///< As congested as the traffic could make it, with calls on alternative routes wherever they fit.
};

/// A rule with this mark takes the first choice whenever it has room, and is asked only when it has none.
template <class Rule>
constexpr bool favoursFirstChoice = requires {
    typename Rule::FavoursFirstChoice;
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
        if (std::ssize(calls_) < callCount_ + arrivals + 2)
            calls_.resize(callCount_ + callCount_ / 8 + arrivals + 2);
        // Copies stay in registers, where members would be read again after every store.
        Random random = random_;
        std::int64_t callCount = callCount_;
        std::uint64_t event = nextEvent_;
        const double load = traffic_->load();
        while (true) {
            // Half of the bits say whether a call arrives, and the other half which call arrives or ends.
            const int arrives = isArrival(static_cast<std::int64_t>(event >> 32), load, callCount);
            if (arrivals < arrives)
                break;
            arrivals -= arrives;
            const auto which = static_cast<std::uint32_t>(event);
            event = random.bits();

            // No processor can guess a coin, so a first choice and a departure share one path without a
            // branch.
            const int demand = traffic_->demandAt(which);
            const auto place = static_cast<int>((which * callCount) >> 32);
            int route = select(arrives, state_.routes().firstChoice(demand), calls_[place + 1]);
            if (needsDecision<Rule>(arrives, route)) {
                const bool routed = state_.routes().demand(demand).routeCount > 0;
                route = routed ? rule.choose(demand, state_, random) : noRoute;
                if (route == noRoute) {
                    ++lost_[demand];
                    if constexpr (requires { rule.afterLoss(demand, state_, random); })
                        rule.afterLoss(demand, state_, random);
                    continue;
                }
            }
            const int change = 2 * arrives - 1;
            state_.add(route, change);
            taken_[route] += arrives;
            // An arrival joins the end of the list; the last call fills the place of one that ends.
            calls_[select(arrives, static_cast<int>(callCount), place) + 1] =
                select(arrives, route, calls_[callCount]);
            callCount += change;
        }
        random_ = random;
        callCount_ = static_cast<int>(callCount);
        nextEvent_ = event;
    }

    const NetworkState& state() const { return state_; }
    Random& random() { return random_; }

    /// The calls that each route has taken, and each demand has lost, since the counts were cleared.
    std::span<const std::int64_t> taken() const { return taken_; }
    std::span<const std::int64_t> lost() const { return lost_; }
    void clearCounts();

private:
    /// Whether the event is an arrival that the rule must be asked about. Written as `arrives && !settled` it
    /// would be two branches, the first on a coin. As one comparison it is seldom true, and well predicted.
    template <class Rule>
    bool needsDecision(int arrives, int firstChoice) const {
        const int settled = favoursFirstChoice<Rule> && state_.hasRoom(firstChoice);
        return arrives > settled;
    }

    /// 1 if u ≥ N/(Λ+N), where u is `draw` as a share of 2³².
    static int isArrival(std::int64_t draw, double load, std::int64_t calls) {
        constexpr double largestWeight = 9e18; // Just fits 64 bits.
        const auto weight =
            static_cast<std::int64_t>(std::min(load * static_cast<double>(draw), largestWeight));
        return weight >= calls * ((std::int64_t{1} << 32) - draw) ? 1 : 0;
    }

    /// The conditional operator, in a form that compilers do not turn into a branch.
    static int select(int condition, int ifOne, int ifZero) {
        return ifZero ^ ((ifOne ^ ifZero) & -condition);
    }

    void fill();

    const Traffic* traffic_;
    NetworkState state_;
    Random random_;
    std::vector<int> calls_{0}; ///< The route of each call in progress, in no order, from index 1.
    int callCount_ = 0;
    std::uint64_t nextEvent_ = 0;
    std::vector<std::int64_t> taken_;
    std::vector<std::int64_t> lost_;
};

} // namespace trunkline
