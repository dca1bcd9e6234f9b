#include "core/prices/link_offers.h"

#include <algorithm>

namespace trunkline {

void OfferBins::add(const OfferBins& other) {
    for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
        bins_[bin].load += other.bins_[bin].load;
        bins_[bin].value += other.bins_[bin].value;
    }
}

std::vector<CallClass> OfferBins::classes() const {
    std::vector<CallClass> merged;
    for (const CallClass& bin : bins_)
        if (bin.load > 0)
            merged.push_back({.load = bin.load, .value = bin.value / bin.load});
    return merged;
}

LinkOffers noOffers(const RoutedNetwork& network, const PriceRows& rows) {
    std::vector<double> bestReward(rows.count());
    for (const Route& route : network.routes) {
        for (const int link : route.links) {
            double& best = bestReward[rows.ofDemand(route.demand, link)];
            best = std::max(best, network.demands[route.demand].reward);
        }
    }
    return LinkOffers(bestReward.begin(), bestReward.end());
}

} // namespace trunkline
