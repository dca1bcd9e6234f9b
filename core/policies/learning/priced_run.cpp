#include "core/policies/learning/priced_run.h"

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

/// Enough to see a demand at its target refused a few times. That is noisy, but rounds are many. The network
/// must also settle on its new capacities, and a small one can afford more.
double arrivalsForARound(double strictest, double most, double load, double spacing) {
    constexpr double refusals = 4;
    constexpr double leastHoldingTimes = 4;
    constexpr double leastArrivals = 15'000;
    return std::max(
        {std::min(spacing * refusals / strictest, most), leastArrivals, leastHoldingTimes * load});
}

/// A demand that no weight helps, as on a link that cannot grow, must not overflow.
constexpr double greatestWeight = 1e12;

} // namespace

PricedRun::PricedRun(Setup setup, std::span<const double> prices)
    : routed_(withOneHoldingTime(std::move(setup.routed))), targets_(std::move(setup.targets)),
      peakedness_(std::move(setup.peakedness)), unitCosts_(std::move(setup.unitCosts)), routes_(routed_),
      traffic_(routes_), run_(routes_, traffic_, Start::Empty, setup.random), aims_(targets_.size(), 1.0) {
    // On one link at 1% the top price, and a call's weight, are a few times the mean price.
    constexpr double topOverMean = 3;
    constexpr double weightOverMean = 5;
    constexpr double leastWeightOverCost = 3e-3;
    for (const double price : prices)
        links_.push_back({.topPrice = topOverMean * price});
    for (const RoutedDemand& demand : routed_.demands) {
        const auto leastAt = [&](std::span<const double> each) {
            double least = demand.routeCount > 0 ? noRoom : 0;
            for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
                double sum = 0;
                for (const int link : routed_.routes[route].links)
                    sum += each[link];
                least = std::min(least, sum * demand.size);
            }
            return least;
        };
        leastWeights_.push_back(leastWeightOverCost * leastAt(unitCosts_));
        weights_.push_back(leastWeights_.back() + weightOverMean * leastAt(prices));
    }
    const double spacing = arrivalsBetweenSnapshots(routed_);
    spacing_ = static_cast<std::int64_t>(spacing);
    snapshots_ = static_cast<int>(std::ceil(
        arrivalsForARound(std::ranges::min(targets_), setup.mostArrivals, routed_.offeredLoad(), spacing) /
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

// As in `fair`, a demand that costs the others little aims lower, where noise cannot make it the worst.
void PricedRun::evenOut(std::span<const int> capacities, double step, const Budget& budget) {
    constexpr double powerOfCost = 0.08;
    double costs = 0;
    double atAims = 0;
    for (std::size_t demand = 0; demand < aims_.size(); ++demand) {
        const double cost = routed_.demands[demand].load * weights_[demand] * targets_[demand];
        aims_[demand] = std::pow(cost, powerOfCost);
        costs += cost;
        atAims += cost * aims_[demand];
    }
    if (!(atAims > 0))
        return;
    for (double& aim : aims_)
        aim *= level_ * costs / atAims;
    // On large links most refusals come in rare bursts, so these count as fully as the step allows.
    greatestMiss_ = 1 / step;
    advance(capacities, step, budget);
    if (budget.exhausted())
        return;
    // Below one refusal in a round, the weights would follow nothing but noise.
    level_ = std::max(std::lerp(level_, loss_.lost / loss_.allowed, step),
                      0.5 / (snapshots_ * std::ranges::min(targets_)));
    rescale(std::exp(-step * loss_.excess / loss_.allowed));
}

std::vector<double> PricedRun::pricesByFree(int link, int capacity, double top) const {
    constexpr double decayInDeviations = 1.4;
    constexpr double negligible = 1e-4;
    const double ratio =
        std::exp(-1 / (decayInDeviations * std::sqrt(peakedness_[link] * std::max(capacity, 1))));
    const double idle = negligible * unitCosts_[link]; // So that no call takes a detour for nothing.
    std::vector<double> prices(capacity);
    for (double& price : prices) {
        price = top + idle;
        top = top > idle * negligible ? top * ratio : 0;
    }
    return prices;
}

void PricedRun::layPrices(int index, int capacity) {
    PricedLink& link = links_[index];
    link.capacity = capacity;
    link.summedPrices = pricesByFree(index, capacity, link.topPrice);
    link.summedPrices.push_back(0);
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
    loss_ = {};
    for (std::size_t demand = 0; demand < weights_.size(); ++demand) {
        if (!routed_.demands[demand].carriesLoad())
            continue;
        double& weight = weights_[demand];
        const double miss = std::min(greatestMiss_ * std::max(1.0, aims_[demand]),
                                     refusals_[demand] / (snapshots_ * targets_[demand]));
        const double allowed = weight * routed_.demands[demand].load * targets_[demand];
        const double next =
            std::clamp(weight * std::exp(step * (std::min(greatestMiss_, miss / aims_[demand]) - 1)),
                       leastWeights_[demand], greatestWeight);
        loss_.allowed += allowed;
        loss_.lost += allowed * miss;
        loss_.excess += allowed * std::log(next / weight) / step;
        weight = next;
    }
}

PricedRun::Prices PricedRun::prices() const {
    Prices prices{.weights = weights_, .level = level_};
    for (const PricedLink& link : links_)
        prices.tops.push_back(link.topPrice);
    return prices;
}

void PricedRun::setPrices(const Prices& prices) {
    weights_ = prices.weights;
    level_ = prices.level;
    for (std::size_t link = 0; link < links_.size(); ++link)
        links_[link].topPrice = prices.tops[link];
}

void PricedRun::rescale(double factor) {
    for (PricedLink& link : links_)
        link.topPrice *= factor;
    for (std::size_t demand = 0; demand < weights_.size(); ++demand)
        weights_[demand] = std::clamp(weights_[demand] * factor, leastWeights_[demand], greatestWeight);
}

} // namespace trunkline
