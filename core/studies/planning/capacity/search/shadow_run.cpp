#include "core/studies/planning/capacity/search/shadow_run.h"

#include "core/studies/planning/trial.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace trunkline {
namespace {

constexpr double noRoom = std::numeric_limits<double>::infinity();

/// A round finds a demand that is at its target refused in about so many snapshots. It is noisy, but rounds
/// are many.
constexpr double refusalsInARound = 4;

/// Closer snapshots would say little that is new, or take longer than the calls between them.
constexpr double holdingTimesBetweenSnapshots = 0.03;
constexpr double demandsForAnArrival = 2;

/// A round lets the network settle on its new capacities, and a small network can afford far more.
constexpr double leastRoundHoldingTimes = 4;
constexpr double leastRoundArrivals = 15'000;

/// No round is longer than this share of a full run, unless the limits above ask for it.
constexpr double mostShareOfFullRun = 0.01;

/// Valuing calls is the dear part of a snapshot, and needs fewer of them.
constexpr int snapshotsForAValuation = 4;

/// On one link at 1% the top price, and a call's worth, are a few times the mean price.
constexpr double startingTopOverMean = 3;
constexpr double startingWorthOverMean = 5;

/// As shares of a link's rate: what even an idle circuit costs, so that no call takes a detour for nothing,
/// and the least that a call is worth on it.
constexpr double idlePrice = 1e-4;
constexpr double leastWorthOfACircuit = 3e-3;

/// A link's price falls by a factor e over so many spreads of free circuits.
constexpr double priceReach = 1.4;

/// A top price is set this far above its estimate. One that is too high loses a few calls, but one that is
/// too low lets detours crowd out direct calls, and a full mesh then tips into congestion.
constexpr double topPriceCaution = 1.3;

/// A top price moves this share of the way to its new estimate, which is noisy.
constexpr double topPriceStep = 0.4;

/// A burst of refusals counts as at most so many times the target.
constexpr double greatestMiss = 6;

/// A demand that no worth helps, as on a link that cannot grow, must not overflow.
constexpr double greatestWorth = 1e12;

/// To first order only the loads matter, and with one holding time the run forgets its past sooner.
RoutedNetwork withOneHoldingTime(RoutedNetwork routed) {
    for (RoutedDemand& demand : routed.demands) {
        demand.holdingTime = 1;
        demand.load = demand.routeCount > 0 ? demand.load : 0;
    }
    return routed;
}

double cheapestSum(const RoutedNetwork& routed, const RoutedDemand& demand, std::span<const double> prices) {
    double least = demand.routeCount > 0 ? noRoom : 0;
    for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
        double sum = 0;
        for (const int link : routed.routes[route].links)
            sum += prices[link];
        least = std::min(least, sum);
    }
    return least * demand.size;
}

} // namespace

/// The engine's links have ample circuits, and this keeps to the round's capacities.
struct ShadowRun::Rule {
    const ShadowRun* owner;

    int choose(int demand, const NetworkState& state, Random& /*random*/) const {
        return owner->choose(demand, state);
    }

    double admission(int route, const NetworkState& state) const {
        const int demand = state.routes().demandOf(route);
        return owner->routeCost(route, state.routes().demand(demand).size, state) < owner->worth_[demand] ? 1
                                                                                                          : 0;
    }
};

ShadowRun::ShadowRun(const DesignSpace& space, int scenario, std::span<const double> prices)
    : space_(space), routed_(withOneHoldingTime(space.scenarios[scenario].routed)),
      targets_(space.scenarios[scenario].targets), router_(makeRouter(routed_, Rule{this})),
      traffic_(router_->routes()),
      run_(router_->routes(), traffic_, Start::Empty,
           Random(space.problem.network.settings.seed + searchSeedOffset, Random::privateStream + scenario)) {
    const double full = static_cast<double>(
        arrivalsToConfirm(space.scenarios[scenario].routed, space.problem.network.settings, targets_));
    for (const double price : prices)
        links_.push_back({.topPrice = startingTopOverMean * price});
    for (const RoutedDemand& demand : routed_.demands) {
        leastWorth_.push_back(leastWorthOfACircuit * cheapestSum(routed_, demand, space.rates));
        worth_.push_back(leastWorth_.back() + startingWorthOverMean * cheapestSum(routed_, demand, prices));
    }

    const double load = routed_.offeredLoad();
    const double spacing = std::ceil(std::max(holdingTimesBetweenSnapshots * load,
                                              static_cast<double>(targets_.size()) / demandsForAnArrival));
    const double wanted =
        std::min(spacing * refusalsInARound / std::ranges::min(targets_), mostShareOfFullRun * full);
    spacing_ = static_cast<std::int64_t>(spacing);
    snapshots_ = static_cast<int>(
        std::ceil(std::max({wanted, leastRoundArrivals, leastRoundHoldingTimes * load}) / spacing));
}

void ShadowRun::advance(std::span<const int> capacities, double pace, const Budget& budget) {
    if (routed_.offeredLoad() == 0)
        return;
    for (int link = 0; link < std::ssize(links_); ++link)
        layPrices(link, capacities[link]);
    tallies_.assign(links_.size(), {});
    refusals_.assign(worth_.size(), 0);
    if (!warm_)
        warm_ = router_->runWithin(run_, traffic_.warmUp(), budget);
    for (int snapshot = 0; snapshot < snapshots_; ++snapshot) {
        if (!router_->runWithin(run_, spacing_, budget))
            return;
        takeSnapshot(snapshot % snapshotsForAValuation == 0);
    }
    learn(pace);
}

void ShadowRun::layPrices(int index, int capacity) {
    PricedLink& link = links_[index];
    link.capacity = capacity;
    link.burden.assign(capacity + 1, 0.0);
    const double ratio = std::exp(-1 / (priceReach * space_.spread(index, capacity)));
    const double idle = idlePrice * space_.rates[index];
    // From the last circuit down, and then summed from the first up.
    double price = link.topPrice;
    for (int free = 0; free < capacity; ++free) {
        link.burden[free] = price + idle;
        price = price > idle * idlePrice ? price * ratio : 0;
    }
    for (int free = capacity - 1; free >= 0; --free)
        link.burden[free] += link.burden[free + 1];
}

double ShadowRun::linkCost(int link, int size, const NetworkState& state) const {
    const PricedLink& priced = links_[link];
    const int free = priced.capacity - state.occupancy(link);
    return free < size ? noRoom : priced.burden[free - size] - priced.burden[free];
}

double ShadowRun::routeCost(int route, int size, const NetworkState& state) const {
    double cost = 0;
    for (const int link : state.routes().links(route))
        cost += linkCost(link, size, state);
    return cost;
}

double ShadowRun::nextPrice(int link, const NetworkState& state) const {
    return std::min(links_[link].topPrice, linkCost(link, 1, state));
}

int ShadowRun::choose(int demand, const NetworkState& state) const {
    const RoutedDemand& calls = routed_.demands[demand];
    int best = noRoute;
    double least = worth_[demand];
    for (int route = calls.firstRoute; route < calls.endRoute(); ++route) {
        const double cost = routeCost(route, calls.size, state);
        best = cost < least ? route : best;
        least = std::min(cost, least);
    }
    return best;
}

void ShadowRun::takeSnapshot(bool valueCalls) {
    const NetworkState& state = run_.state();
    for (int link = 0; link < std::ssize(links_); ++link) {
        tallies_[link].price += nextPrice(link, state);
        tallies_[link].occupancy += state.occupancy(link);
    }
    for (int demand = 0; demand < std::ssize(worth_); ++demand) {
        if (!routed_.demands[demand].carriesLoad())
            continue;
        if (const int route = choose(demand, state); route == noRoute)
            ++refusals_[demand];
        else if (valueCalls)
            valueCall(demand, route);
    }
}

// To a link, a call is worth what it would cost without the link, less what its other links cost. Calls count
// most while the link is nearly full, since its neighbours are then busier than usual too.
void ShadowRun::valueCall(int demand, int route) {
    const NetworkState& state = run_.state();
    const RoutedDemand& calls = routed_.demands[demand];
    const double cost = routeCost(route, calls.size, state);
    for (const int link : routed_.routes[route].links) {
        double without = worth_[demand];
        for (int other = calls.firstRoute; other < calls.endRoute(); ++other)
            if (std::ranges::count(routed_.routes[other].links, link) == 0)
                without = std::min(without, routeCost(other, calls.size, state));
        const double own = linkCost(link, calls.size, state);
        tallies_[link].callWeight += calls.load * own;
        tallies_[link].callWorth += calls.load * own * (without - cost + own) / calls.size;
    }
}

void ShadowRun::learn(double pace) {
    for (std::size_t index = 0; index < links_.size(); ++index) {
        PricedLink& link = links_[index];
        const LinkTally& tally = tallies_[index];
        link.shadowPrice = tally.price / snapshots_;
        // A full link can only wait for a call to end, so its optimality equation is C × top price = its
        // gain.
        const double gain =
            tally.callWeight > 0 ? tally.occupancy / snapshots_ * tally.callWorth / tally.callWeight : 0;
        link.topPrice =
            std::lerp(link.topPrice, topPriceCaution * gain / std::max(link.capacity, 1), topPriceStep);
    }
    stakes_ = {};
    for (std::size_t demand = 0; demand < worth_.size(); ++demand) {
        if (!routed_.demands[demand].carriesLoad())
            continue;
        const double miss = std::min(greatestMiss, refusals_[demand] / (snapshots_ * targets_[demand]));
        const double stake = worth_[demand] * routed_.demands[demand].load * targets_[demand];
        const double next =
            std::clamp(worth_[demand] * std::exp(pace * (miss - 1)), leastWorth_[demand], greatestWorth);
        stakes_.allowed += stake;
        stakes_.lost += stake * miss;
        stakes_.excess += stake * std::log(next / worth_[demand]) / pace;
        worth_[demand] = next;
    }
}

void ShadowRun::rescale(double factor) {
    for (PricedLink& link : links_)
        link.topPrice *= factor;
    for (std::size_t demand = 0; demand < worth_.size(); ++demand)
        worth_[demand] = std::clamp(worth_[demand] * factor, leastWorth_[demand], greatestWorth);
}

} // namespace trunkline
