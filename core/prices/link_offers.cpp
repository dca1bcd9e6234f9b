#include "core/prices/link_offers.h"

#include <algorithm>

namespace trunkline {

void ValueBins::add(const ValueBins& other) {
    for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
        bins_[bin].load += other.bins_[bin].load;
        bins_[bin].value += other.bins_[bin].value;
    }
}

std::vector<CallClass> ValueBins::classes() const {
    std::vector<CallClass> merged;
    for (const CallClass& bin : bins_)
        if (bin.load > 0)
            merged.push_back({.load = bin.load, .value = bin.value / bin.load});
    return merged;
}

LinkOffers gatherOffers(const RoutedNetwork& network, const PriceRows& rows, const OfferDemands& offer,
                        const Budget& budget) {
    // The parts follow from the number of routes alone, and not from that of the threads.
    constexpr int mostParts = 8;
    constexpr int routesInAPart = 250;
    const int parts = std::clamp(static_cast<int>(network.routes.size()) / routesInAPart, 1, mostParts);

    std::vector<double> bestReward(rows.count());
    for (const Route& route : network.routes) {
        for (const int link : route.links) {
            double& best = bestReward[rows.ofDemand(route.demand, link)];
            best = std::max(best, network.demands[route.demand].reward);
        }
    }
    std::vector<LinkOffers> offers(parts);
    parallelFor(parts, budget, [&](int part) {
        offers[part] = LinkOffers(bestReward.begin(), bestReward.end());
        offer(part, parts, offers[part]);
    });
    for (int part = 1; part < parts; ++part)
        for (int row = 0; row < rows.count(); ++row)
            offers[0][row].add(offers[part][row]);
    return std::move(offers[0]);
}

} // namespace trunkline
