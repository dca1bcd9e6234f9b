#include "core/simulation/engine/traffic.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace trunkline {
namespace {

/// A load is overwhelming beyond this many erlangs, plus so many for each circuit: over 95% of calls are then
/// lost.
constexpr double bearableLoad = 1e5;
constexpr double bearableLoadForACircuit = 20;

/// Short calls among long ones multiply the arrivals in a holding time, though none need be lost. So many
/// times the bearable load are then simulated in full, which takes about a minute on a national network.
constexpr double mostPatienceForLongCalls = 10;

/// The calls of the start die away as exp(−t). A few arrivals more serve a load so light that these are none.
constexpr double warmUpHoldingTimes = 10;
constexpr int leastWarmUp = 20;

using AmountsByValue = std::map<double, double, std::greater<>>;

/// The 99th percentile.
double greatestCommonValue(const AmountsByValue& amounts) {
    constexpr double rareShare = 0.01;
    double allowed = 0;
    for (const auto& [value, amount] : amounts)
        allowed += rareShare * amount;
    for (const auto& [value, amount] : amounts) {
        allowed -= amount;
        if (allowed <= 0)
            return value;
    }
    return 0;
}

} // namespace

Traffic::Traffic(const RouteTable& routes) : mostLoad_(bearableLoad) {
    for (int link = 0; link < routes.linkCount(); ++link)
        mostLoad_ += bearableLoadForACircuit * routes.capacity(link);
    setPaces(routes, std::numeric_limits<double>::infinity());
    if (overwhelming())
        setPaces(routes, narrowedGap);
    double erlangs = 0;
    for (int demand = 0; demand < routes.demandCount(); ++demand)
        erlangs += routes.demand(demand).load;
    if (erlangs > 0 && erlangs <= mostLoad_)
        mostLoad_ *= std::min(load_ / erlangs, mostPatienceForLongCalls);
    findRareAndValuable(routes);
    buildColumns(routes);
}

void Traffic::setPaces(const RouteTable& routes, double widestGap) {
    std::map<double, double, std::greater<>> paceOfTime;
    for (int demand = 0; demand < routes.demandCount(); ++demand)
        if (routes.demand(demand).load > 0)
            paceOfTime.emplace(routes.demand(demand).holdingTime, 1);
    for (auto longer = paceOfTime.begin(), next = longer; next != paceOfTime.end(); longer = next++) {
        const double gap = longer->first / next->first;
        next->second = longer->second * std::min(gap, widestGap);
        narrowed_ |= gap > widestGap * (1 + 1e-9);
    }

    paces_.assign(routes.demandCount(), 1);
    pacesOfKinds_.assign(routes.kinds().size(), 1);
    load_ = 0;
    for (int demand = 0; demand < routes.demandCount(); ++demand) {
        if (routes.demand(demand).load == 0)
            continue;
        paces_[demand] = paceOfTime.at(routes.demand(demand).holdingTime);
        double& ofKind = pacesOfKinds_[routes.kindOf(demand)];
        ofKind = std::max(ofKind, paces_[demand]);
        load_ += routes.demand(demand).load * paces_[demand];
    }
}

/// Calls are counted as they arrive and while they last, and may be rare in either count.
void Traffic::findRareAndValuable(const RouteTable& routes) {
    AmountsByValue arriving;
    AmountsByValue inProgress;
    for (int index = 0; index < routes.demandCount(); ++index) {
        const RoutedDemand& demand = routes.demand(index);
        arriving[demand.reward / pace(index)] += demand.load * pace(index);
        inProgress[demand.reward] += demand.load;
    }
    const double commonEarnings = greatestCommonValue(arriving);
    const double commonReward = greatestCommonValue(inProgress);
    for (int index = 0; index < routes.demandCount(); ++index) {
        const RoutedDemand& demand = routes.demand(index);
        rareAndValuable_.push_back(demand.load < 1 && (demand.reward / pace(index) > commonEarnings ||
                                                       demand.reward > commonReward));
    }
}

void Traffic::buildColumns(const RouteTable& routes) {
    std::vector<int> offering;
    for (int demand = 0; demand < routes.demandCount(); ++demand)
        if (routes.demand(demand).load > 0)
            offering.push_back(demand);

    // Vose's construction: each column is topped up to the mean from one that has too much.
    const int count = static_cast<int>(offering.size());
    columnCount_ = count;
    columns_.resize(count);
    std::vector<double> height(count);
    std::vector<int> low;
    std::vector<int> high;
    for (int index = 0; index < count; ++index) {
        columns_[index] = {.demands = {offering[index], offering[index]}};
        height[index] = routes.demand(offering[index]).load * pace(offering[index]) / load_ * count;
        (height[index] < 1 ? low : high).push_back(index);
    }
    while (!low.empty() && !high.empty()) {
        const int taker = low.back();
        const int giver = high.back();
        low.pop_back();
        columns_[taker].threshold = static_cast<std::uint32_t>(height[taker] * 0x1p32);
        columns_[taker].demands[1] = offering[giver];
        height[giver] -= 1 - height[taker];
        if (height[giver] < 1) {
            high.pop_back();
            low.push_back(giver);
        }
    }
}

std::int64_t Traffic::arrivalsIn(double holdingTimes) const {
    return static_cast<std::int64_t>(std::ceil(holdingTimes * std::min(load_, mostLoad_)));
}

std::int64_t Traffic::warmUp() const {
    return arrivalsIn(warmUpHoldingTimes) + leastWarmUp;
}

} // namespace trunkline
