#include "core/studies/planning/capacity/search/priced_run.h"

#include "core/studies/planning/trial.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace trunkline {
namespace {

constexpr double noRoom = std::numeric_limits<double>::infinity();

/// To first order only the loads matter, and with one holding time the run forgets its past sooner.
RoutedNetwork withOneHoldingTime(RoutedNetwork routed) {
    for (RoutedDemand& demand : routed.demands) {
        demand.holdingTime = 1;
        demand.load = demand.routeCount > 0 ? demand.load : 0;
    }
    return routed;
}

/// Closer snapshots would say little that is new, or take longer than the calls between them.
double arrivalsBetweenSnapshots(const RoutedNetwork& routed) {
    constexpr double holdingTimes = 0.03;
    return std::ceil(
        std::max(holdingTimes * routed.offeredLoad(), static_cast<double>(routed.demands.size()) / 2));
}

/// Enough to see a demand at its target refused a few times, within a small share of a full run. That is
/// noisy, but rounds are many. The network must also settle on its new capacities, and a small one can afford
/// more.
double arrivalsInARound(const SizingScenario& scenario, const Settings& settings, double load,
                        double spacing) {
    constexpr double refusals = 4;
    constexpr double mostShareOfFullRun = 0.01;
    constexpr double leastHoldingTimes = 4;
    constexpr double leastArrivals = 15'000;
    const auto full = static_cast<double>(arrivalsToConfirm(scenario.routed, settings, scenario.targets));
    const double wanted =
        std::min(spacing * refusals / std::ranges::min(scenario.targets), mostShareOfFullRun * full);
    return std::max({wanted, leastArrivals, leastHoldingTimes * load});
}

/// A demand that no weight helps, as on a link that cannot grow, must not overflow.
constexpr double greatestWeight = 1e12;

} // namespace

PricedRun::PricedRun(const DesignSpace& space, int scenario, std::span<const double> prices)
    : space_(space), routed_(withOneHoldingTime(space.scenarios[scenario].routed)),
      targets_(space.scenarios[scenario].targets), routes_(routed_), traffic_(routes_),
      run_(routes_, traffic_, Start::Empty,
           Random(space.problem.network.settings.seed + searchSeedOffset, Random::privateStream + scenario)) {
    // On one link at 1% the top price, and a call's weight, are a few times the mean price.
    constexpr double topOverMean = 3;
    constexpr double weightOverMean = 5;
    constexpr double leastWeightOverCost = 3e-3;
    for (const double price : prices)
        links_.push_back({.topPrice = topOverMean * price});
    for (const RoutedDemand& demand : routed_.demands) {
        const auto leastAt = [&](std::span<const double> each) {
            return demand.routeCount > 0 ? priceOf(cheapestRoute(routed_, demand, each), each) * demand.size
                                         : 0;
        };
        leastWeights_.push_back(leastWeightOverCost * leastAt(space.unitCosts));
        weights_.push_back(leastWeights_.back() + weightOverMean * leastAt(prices));
    }
    const double spacing = arrivalsBetweenSnapshots(routed_);
    spacing_ = static_cast<std::int64_t>(spacing);
    snapshots_ =
        static_cast<int>(std::ceil(arrivalsInARound(space.scenarios[scenario], space.problem.network.settings,
                                                    routed_.offeredLoad(), spacing) /
                                   spacing));
}

void PricedRun::advance(std::span<const int> capacities, double step, const Budget& budget) {
    constexpr int snapshotsForARewardTally = 4; // It is the dear part of a snapshot, and needs fewer.
    if (routed_.offeredLoad() == 0)
        return;
    for (int link = 0; link < std::ssize(links_); ++link)
        layPrices(link, capacities[link]);
    tallies_.assign(links_.size(), {});
    refusals_.assign(weights_.size(), 0);
    warm_ = warm_ || simulate(traffic_.warmUp(), budget);
    for (int snapshot = 0; snapshot < snapshots_; ++snapshot) {
        if (!simulate(spacing_, budget))
            return;
        takeSnapshot(snapshot % snapshotsForARewardTally == 0);
    }
    updateTopPrices();
    updateWeights(step);
}

[[gnu::flatten]] bool PricedRun::simulate(std::int64_t arrivals, const Budget& budget) {
    for (; arrivals > 0 && !budget.exhausted(); arrivals -= Replication::batch)
        run_.run(*this, static_cast<int>(std::min<std::int64_t>(arrivals, Replication::batch)));
    return arrivals <= 0;
}

void PricedRun::layPrices(int index, int capacity) {
    constexpr double decayInDeviations = 1.4;
    constexpr double negligible = 1e-4;
    PricedLink& link = links_[index];
    link.capacity = capacity;
    link.summedPrices.assign(capacity + 1, 0.0);
    const double ratio = std::exp(-1 / (decayInDeviations * space_.deviation(index, capacity)));
    const double idle = negligible * space_.unitCosts[index]; // So that no call takes a detour for nothing.
    // From the last circuit down, and then summed from the first up.
    double price = link.topPrice;
    for (int free = 0; free < capacity; ++free) {
        link.summedPrices[free] = price + idle;
        price = price > idle * negligible ? price * ratio : 0;
    }
    for (int free = capacity - 1; free >= 0; --free)
        link.summedPrices[free] += link.summedPrices[free + 1];
}

double PricedRun::linkPrice(int link, int size) const {
    const PricedLink& priced = links_[link];
    const int free = priced.capacity - run_.state().occupancy(link);
    return free < size ? noRoom : priced.summedPrices[free - size] - priced.summedPrices[free];
}

double PricedRun::routePrice(int route, int size) const {
    double price = 0;
    for (const int link : routes_.links(route))
        price += linkPrice(link, size);
    return price;
}

int PricedRun::cheapestFor(int demand) const {
    const RoutedDemand& calls = routed_.demands[demand];
    int best = noRoute;
    double least = weights_[demand];
    for (int route = calls.firstRoute; route < calls.endRoute(); ++route) {
        const double price = routePrice(route, calls.size);
        best = price < least ? route : best;
        least = std::min(price, least);
    }
    return best;
}

void PricedRun::takeSnapshot(bool withRewards) {
    for (int link = 0; link < std::ssize(links_); ++link) {
        tallies_[link].price += std::min(links_[link].topPrice, linkPrice(link, 1));
        tallies_[link].occupancy += run_.state().occupancy(link);
    }
    for (int demand = 0; demand < std::ssize(weights_); ++demand) {
        if (!routed_.demands[demand].carriesLoad())
            continue;
        if (const int route = cheapestFor(demand); route == noRoute)
            ++refusals_[demand];
        else if (withRewards)
            tallyRewards(demand, route);
    }
}

/// A call's net reward on a link = min(weight, its cheapest route without the link) − its other links'
/// prices. Calls count in proportion to the link's price, since a nearly full link has busier neighbours too.
void PricedRun::tallyRewards(int demand, int route) {
    const RoutedDemand& calls = routed_.demands[demand];
    const double price = routePrice(route, calls.size);
    for (const int link : routed_.routes[route].links) {
        double without = weights_[demand];
        for (int other = calls.firstRoute; other < calls.endRoute(); ++other)
            if (std::ranges::count(routed_.routes[other].links, link) == 0)
                without = std::min(without, routePrice(other, calls.size));
        const double own = linkPrice(link, calls.size);
        tallies_[link].paid += calls.load * own;
        tallies_[link].reward += calls.load * own * (without - price + own) / calls.size;
    }
}

/// A full link can only wait for a call to end, so C × top price = its gain = mean occupancy × net reward.
void PricedRun::updateTopPrices() {
    // A top price that is too high loses a few calls. One that is too low lets detours crowd out direct
    // calls, and a full mesh then tips into congestion.
    constexpr double caution = 1.3;
    constexpr double shareOfTheWay = 0.4; // The estimate is noisy.
    for (std::size_t index = 0; index < links_.size(); ++index) {
        PricedLink& link = links_[index];
        const LinkTally& tally = tallies_[index];
        const double gain = tally.paid > 0 ? tally.occupancy / snapshots_ * tally.reward / tally.paid : 0;
        link.topPrice = std::lerp(link.topPrice, caution * gain / std::max(link.capacity, 1), shareOfTheWay);
        link.meanPrice = tally.price / snapshots_;
    }
}

void PricedRun::updateWeights(double step) {
    constexpr double greatestMiss = 6; // A burst of refusals counts as at most so many times the target.
    loss_ = {};
    for (std::size_t demand = 0; demand < weights_.size(); ++demand) {
        if (!routed_.demands[demand].carriesLoad())
            continue;
        double& weight = weights_[demand];
        const double miss = std::min(greatestMiss, refusals_[demand] / (snapshots_ * targets_[demand]));
        const double allowed = weight * routed_.demands[demand].load * targets_[demand];
        const double next =
            std::clamp(weight * std::exp(step * (miss - 1)), leastWeights_[demand], greatestWeight);
        loss_.allowed += allowed;
        loss_.lost += allowed * miss;
        loss_.excess += allowed * std::log(next / weight) / step;
        weight = next;
    }
}

void PricedRun::rescale(double factor) {
    for (PricedLink& link : links_)
        link.topPrice *= factor;
    for (std::size_t demand = 0; demand < weights_.size(); ++demand)
        weights_[demand] = std::clamp(weights_[demand] * factor, leastWeights_[demand], greatestWeight);
}

} // namespace trunkline
