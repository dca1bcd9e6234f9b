#pragma once

#include "core/simulation/engine/calls_by_kind.h"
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
/// an arrival with probability Λ/(Λ+N), and otherwise the end of a call picked at random. Calls of several
/// kinds race as CallsByKind describes. Between steps it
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
        if (state_.routes().plain())
            runPlain(rule, arrivals);
        else
            runMixed(rule, arrivals);
    }

    const Traffic& traffic() const { return *traffic_; }
    const NetworkState& state() const { return state_; }
    Random& random() { return random_; }

    /// The calls that each route has taken, and each demand has lost, since the counts were cleared.
    std::span<const std::int64_t> taken() const { return taken_; }
    std::span<const std::int64_t> lost() const { return lost_; }
    void clearCounts();

private:
    template <class Rule>
    void runPlain(const Rule& rule, int arrivals) {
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
            int route = selectWithoutBranch(arrives, state_.routes().firstChoice(demand), calls_[place + 1]);
            if (needsDecision<Rule>(arrives, route, 1)) {
                route = decide(rule, demand, random);
                if (route == noRoute)
                    continue;
            }
            const int change = 2 * arrives - 1;
            state_.addPlain(route, change);
            taken_[route] += arrives;
            // An arrival joins the end of the list; the last call fills the place of one that ends.
            calls_[selectWithoutBranch(arrives, static_cast<int>(callCount), place) + 1] =
                selectWithoutBranch(arrives, route, calls_[callCount]);
            callCount += change;
        }
        random_ = random;
        callCount_ = static_cast<int>(callCount);
        nextEvent_ = event;
    }

    template <class Rule>
    void runMixed(const Rule& rule, int arrivals) {
        const RouteTable& routes = state_.routes();
        const bool exact = routes.kindsAreExact();
        callsByKind_.makeRoom(arrivals);
        Random random = random_;
        std::uint64_t bits = nextEvent_;
        while (true) {
            CallsByKind::Event event = callsByKind_.eventAt(bits);
            if (arrivals < event.arrives)
                break;
            arrivals -= event.arrives;
            const int demand = traffic_->demandAt(static_cast<std::uint32_t>(bits));
            bits = random.bits();

            int route =
                selectWithoutBranch(event.arrives, routes.firstChoice(demand), callsByKind_.noteOf(event));
            event.kind = selectWithoutBranch(event.arrives, routes.kindOf(demand), event.kind);
            if (needsDecision<Rule>(event.arrives, route, routes.sizeOn(route))) {
                route = decide(rule, demand, random);
                if (route == noRoute)
                    continue;
            }
            if (!exact && event.arrives == 0 &&
                !random.chance(traffic_->chanceToEnd(routes.demandOf(route), event.kind)))
                continue;
            state_.addMixed(route, 2 * event.arrives - 1);
            taken_[route] += event.arrives;
            callsByKind_.apply(event, route);
        }
        random_ = random;
        nextEvent_ = bits;
    }

    /// Asks the rule about a call, and counts it if it is lost.
    template <class Rule>
    int decide(const Rule& rule, int demand, Random& random) {
        const bool routed = state_.routes().demand(demand).routeCount > 0;
        const int route = routed ? rule.choose(demand, state_, random) : noRoute;
        if (route == noRoute) {
            ++lost_[demand];
            if constexpr (requires { rule.afterLoss(demand, state_, random); })
                rule.afterLoss(demand, state_, random);
        }
        return route;
    }

    /// Whether the event is an arrival that the rule must be asked about. Written as `arrives && !settled` it
    /// would be two branches, the first on a coin. As one comparison it is seldom true, and well predicted.
    template <class Rule>
    bool needsDecision(int arrives, int firstChoice, int size) const {
        const int settled = favoursFirstChoice<Rule> && state_.hasFree(firstChoice, size);
        return arrives > settled;
    }

    /// 1 if u ≥ N/(Λ+N), where u is `draw` as a share of 2³².
    static int isArrival(std::int64_t draw, double load, std::int64_t calls) {
        constexpr double largestWeight = 9e18; // Just fits 64 bits.
        const auto weight =
            static_cast<std::int64_t>(std::min(load * static_cast<double>(draw), largestWeight));
        return weight >= calls * ((std::int64_t{1} << 32) - draw) ? 1 : 0;
    }

    void fill();

    const Traffic* traffic_;
    NetworkState state_;
    Random random_;
    std::vector<int> calls_{0}; ///< The route of each call in progress, in no order, from index 1.
    int callCount_ = 0;
    CallsByKind callsByKind_; ///< In place of those two, where the traffic is not plain.
    std::uint64_t nextEvent_ = 0;
    std::vector<std::int64_t> taken_;
    std::vector<std::int64_t> lost_;
};

} // namespace trunkline
