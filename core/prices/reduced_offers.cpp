#include "core/prices/reduced_offers.h"

#include "core/prices/demand_sample.h"

#include <algorithm>
#include <set>

namespace trunkline {

ReducedOffers::ReducedOffers(const RoutedNetwork& network, Overflow overflow)
    : network_(network), overflow_(overflow) {
    constexpr double mostHops = 100'000; // An update then takes a millisecond or two.
    demands_ = sampleDemands(network, mostHops);
    std::set<int> sizes;
    for (const RoutedDemand& demand : demands_) {
        sizes.insert(demand.size);
        for (const int link : network.routes[demand.firstRoute].links)
            for (int route = demand.firstRoute + 1; route < demand.endRoute(); ++route)
                avoids_.push_back(std::ranges::count(network.routes[route].links, link) == 0 ? 1 : 0);
    }
    sizes_.assign(sizes.begin(), sizes.end());
    offers_.resize(network.links.size() * sizes_.size());

    // Blocking turns on a few per cent of a link's load, which is less than a sample's error.
    corrections_ = firstChoiceLoads(network.demands);
    std::ranges::transform(corrections_, firstChoiceLoads(demands_), corrections_.begin(),
                           [](double whole, double sampled) { return sampled > 0 ? whole / sampled : 1; });
}

std::size_t ReducedOffers::sizeOf(const RoutedDemand& demand) const {
    return std::ranges::lower_bound(sizes_, demand.size) - sizes_.begin();
}

std::vector<double> ReducedOffers::firstChoiceLoads(std::span<const RoutedDemand> demands) const {
    std::vector<double> loads(offers_.size());
    for (const RoutedDemand& demand : demands) {
        if (!demand.carriesLoad())
            continue;
        const std::size_t size = sizeOf(demand);
        for (const int link : network_.routes[demand.firstRoute].links)
            loads[placeOf(link, size)] += demand.load;
    }
    return loads;
}

void ReducedOffers::update(std::span<const LinkTerms> terms) {
    terms_ = terms;
    for (std::size_t place = 0; place < offers_.size(); ++place)
        offers_[place] = {.size = sizes_[place % sizes_.size()]};
    lastResorts_.assign(network_.links.size(), {});
    lostReward_ = 0;
    const char* avoids = avoids_.data();
    for (const RoutedDemand& demand : demands_) {
        const std::size_t size = sizeOf(demand);
        priceAlternatives(demand, size);
        offerFirstChoice(demand, size, avoids);
        offerAlternatives(demand, size);
        avoids += network_.routes[demand.firstRoute].links.size() * alternatives_.size();
    }
}

void ReducedOffers::priceAlternatives(const RoutedDemand& demand, std::size_t size) {
    constexpr double almostSure = 1 - 1e-12; // `reroute` divides by the chance of being closed.
    alternatives_.clear();
    for (int route = demand.firstRoute + 1; route < demand.endRoute(); ++route) {
        double open = almostSure;
        double net = demand.reward;
        for (const int link : network_.routes[route].links) {
            const AdmissionTerms& terms = terms_[placeOf(link, size)].alternative;
            open *= terms.chance;
            net -= terms.cost;
        }
        alternatives_.push_back({.open = open, .net = net});
    }
}

void ReducedOffers::offerFirstChoice(const RoutedDemand& demand, std::size_t size, const char* avoids) {
    const std::vector<int>& links = network_.routes[demand.firstRoute].links;
    double open = 1;
    double net = demand.reward;
    double refusals = 0;
    for (const int link : links) {
        const AdmissionTerms& terms = terms_[placeOf(link, size)].firstChoice;
        open *= terms.chance;
        net -= terms.cost;
        refusals += 1 - terms.chance;
    }
    lostReward_ += demand.load * demand.reward * (1 - open);

    // Each refused call is put down to one link, which its alternative must avoid.
    const double blame = refusals > 0 ? (1 - open) / refusals : 0;
    for (const int link : links) {
        const AdmissionTerms& terms = terms_[placeOf(link, size)].firstChoice;
        const double rerouted = reroute(blame * (1 - terms.chance), avoids);
        const double load = corrections_[placeOf(link, size)] * demand.load * open / terms.chance;
        offers_[placeOf(link, size)].favoured.add(load, net + terms.cost - rerouted);
        avoids += alternatives_.size();
    }
}

/// Spreads a share of the demand's calls over the alternatives that avoid the link which refused them.
/// Returns what such a call nets.
double ReducedOffers::reroute(double share, const char* avoids) {
    double meanOpen = 0;
    double net = 0;
    double anyOpen = 0; // It and its complement are kept apart, since either can be tiny.
    double noneOpen = 1;
    for (std::size_t index = 0; index < alternatives_.size(); ++index) {
        const double open = avoids[index] * alternatives_[index].open;
        meanOpen += open;
        net += open * alternatives_[index].net;
        anyOpen += noneOpen * open;
        noneOpen *= 1 - open;
    }
    if (meanOpen == 0)
        return 0;
    const bool triesAll = overflow_ == Overflow::EveryAlternative;
    const double tried = triesAll ? anyOpen / meanOpen : 1 / static_cast<double>(alternatives_.size());
    const double meanNet = net / meanOpen;
    for (std::size_t index = 0; index < alternatives_.size(); ++index) {
        if (avoids[index] == 0)
            continue;
        Alternative& alternative = alternatives_[index];
        const double lastResort = triesAll ? noneOpen / (1 - alternative.open) : tried;
        alternative.tried += share * tried;
        alternative.lastResort += share * lastResort;
        alternative.elsewhere += share * (tried - lastResort) * meanNet;
    }
    return tried * net;
}

void ReducedOffers::offerAlternatives(const RoutedDemand& demand, std::size_t size) {
    for (int index = 0; index < std::ssize(alternatives_); ++index) {
        const Alternative& alternative = alternatives_[index];
        if (alternative.tried == 0)
            continue;
        lostReward_ -= demand.load * demand.reward * alternative.tried * alternative.open;
        const double gain = alternative.net - alternative.elsewhere / alternative.tried;
        const double perCircuit = 1.0 / demand.size;
        for (const int link : network_.routes[demand.firstRoute + 1 + index].links) {
            const AdmissionTerms& terms = terms_[placeOf(link, size)].alternative;
            const double load = demand.load * alternative.open / terms.chance;
            offers_[placeOf(link, size)].other.add(load * alternative.tried, gain + terms.cost);
            lastResorts_[link].add(load * alternative.lastResort * demand.size,
                                   (alternative.net + terms.cost) * perCircuit);
        }
    }
}

} // namespace trunkline
