#include "core/prices/price_rows.h"

#include "core/routes/traffic_kind.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

namespace trunkline {
namespace {

/// The work of pricing grows with the kinds, and a price changes slowly with the holding time.
constexpr std::size_t mostPricedKinds = 12;

/// The first of each run of kinds that have one size, and holding times within this ratio.
std::vector<CallKind> thinned(const std::set<CallKind>& kinds, double ratio) {
    std::vector<CallKind> kept;
    for (const CallKind& kind : kinds)
        if (kept.empty() || kind.size != kept.back().size ||
            kind.holdingTime > ratio * kept.back().holdingTime)
            kept.push_back(kind);
    return kept;
}

std::vector<CallKind> pricedKinds(const RoutedNetwork& network) {
    std::set<CallKind> all;
    for (const RoutedDemand& demand : network.demands)
        all.insert({demand.size, demand.holdingTime});
    const std::size_t most =
        std::max(mostPricedKinds, thinned(all, std::numeric_limits<double>::infinity()).size());
    std::vector kinds(all.begin(), all.end());
    for (double ratio = std::sqrt(2.0); kinds.size() > most; ratio *= ratio)
        kinds = thinned(all, ratio);
    return kinds;
}

bool hasPlainTraffic(const RoutedNetwork& network) {
    const TrafficKind traffic = trafficKind(network);
    return !traffic.callSizes && !traffic.holdingTimes;
}

} // namespace

PriceRows::PriceRows(const RoutedNetwork& network)
    : plain_(hasPlainTraffic(network)), capacities_(network.links.size()),
      kinds_(plain_ ? std::vector<CallKind>(1) : pricedKinds(network)), kindOf_(network.demands.size()) {
    std::ranges::transform(network.links, capacities_.begin(), &RoutedLink::capacity);
    if (plain_)
        return;
    std::ranges::transform(network.demands, kindOf_.begin(), [&](const RoutedDemand& demand) {
        const auto sameSize = std::ranges::equal_range(kinds_, demand.size, {}, &CallKind::size);
        const auto distance = [&](const CallKind& kind) {
            return std::abs(std::log(kind.holdingTime / demand.holdingTime));
        };
        return static_cast<int>(std::ranges::min_element(sameSize, {}, distance) - kinds_.begin());
    });
}

int PriceRows::length(int row) const {
    return std::max(0, capacities_[linkAt(row)] - kindAt(row).size + 1);
}

} // namespace trunkline
