#include "core/simulation/engine/traffic.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// A load is overwhelming beyond this many erlangs, plus so many for each circuit: over 95% of calls are then
/// lost.
constexpr double bearableLoad = 1e5;
constexpr double bearableLoadForACircuit = 20;

/// The calls of the start die away as exp(−t). A few arrivals more serve a load so light that these are none.
constexpr double warmUpHoldingTimes = 10;
constexpr int leastWarmUp = 20;

} // namespace

Traffic::Traffic(const RouteTable& routes) {
    std::vector<int> offering;
    for (int demand = 0; demand < routes.demandCount(); ++demand) {
        load_ += routes.demand(demand).load;
        if (routes.demand(demand).load > 0)
            offering.push_back(demand);
    }
    mostLoad_ = bearableLoad;
    for (int link = 0; link < routes.linkCount(); ++link)
        mostLoad_ += bearableLoadForACircuit * routes.capacity(link);

    // Vose's construction: each column is topped up to the mean from one that has too much.
    const int count = static_cast<int>(offering.size());
    columnCount_ = count;
    columns_.resize(count);
    std::vector<double> height(count);
    std::vector<int> low;
    std::vector<int> high;
    for (int index = 0; index < count; ++index) {
        columns_[index] = {.demands = {offering[index], offering[index]}};
        height[index] = routes.demand(offering[index]).load / load_ * count;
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
