#include "core/studies/planning/capacity/link_gains.h"

#include "core/link/occupancy_chain.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/simulation/observation.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// Sorts the worth of each link to each observed call into bins, finer towards 0, where light links live.
class WorthSurvey {
public:
    WorthSurvey(const RoutedNetwork& network, const LinkPrices& prices)
        : network_(network), prices_(prices), bins_(network.links.size(), std::vector<Bin>(binCount)) {
        for (const RoutedDemand& demand : network.demands) {
            topReward_ = std::max(topReward_, demand.reward);
            std::vector<int>& links = linksOf_.emplace_back();
            for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
                for (const int link : network.routes[route].links)
                    if (std::ranges::count(links, link) == 0)
                        links.push_back(link);
        }
    }

    void observe(int index, const NetworkState& state) {
        const RoutedDemand& demand = network_.demands[index];
        offers_.clear();
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
            Offer& offer = offers_.emplace_back(Offer{demand.reward, 0, &network_.routes[route].links});
            for (const int link : *offer.links) {
                offer.net -= priceOf(link, state);
                offer.fullLinks += state.free(link) == 0 ? 1 : 0;
            }
        }
        for (const int link : linksOf_[index]) {
            double with = 0;
            double without = 0;
            for (const Offer& offer : offers_) {
                if (std::ranges::count(*offer.links, link) == 0)
                    without = offer.fullLinks == 0 ? std::max(without, offer.net) : without;
                else if (offer.fullLinks == (state.free(link) == 0 ? 1 : 0))
                    with = std::max(with, offer.net + priceOf(link, state));
            }
            if (const double worth = with - without; worth > 0) {
                Bin& bin = bins_[link][std::min(binCount - 1,
                                                static_cast<int>(binCount * std::sqrt(worth / topReward_)))];
                bin.calls += 1;
                bin.worth += worth;
            }
        }
    }

    std::vector<std::vector<CallClass>> classes(double loadOfACall) const {
        std::vector<std::vector<CallClass>> all(bins_.size());
        for (std::size_t link = 0; link < bins_.size(); ++link)
            for (const Bin& bin : bins_[link])
                if (bin.calls > 0)
                    all[link].push_back({bin.calls * loadOfACall, bin.worth / bin.calls});
        return all;
    }

private:
    /// Calls in one bin are treated as one class at their mean worth. More bins make each link slower to
    /// solve.
    static constexpr int binCount = 256;

    struct Bin {
        double calls = 0;
        double worth = 0;
    };
    struct Offer {
        double net = 0; ///< The reward less the prices of the links that have room.
        int fullLinks = 0;
        const std::vector<int>* links = nullptr;
    };

    double priceOf(int link, const NetworkState& state) const {
        return state.free(link) > 0 ? prices_[link][state.occupancy(link)] : 0;
    }

    const RoutedNetwork& network_;
    const LinkPrices& prices_;
    std::vector<std::vector<int>> linksOf_; ///< For each demand, the links of all its routes.
    double topReward_ = 0;
    std::vector<std::vector<Bin>> bins_;
    std::vector<Offer> offers_;
};

std::vector<std::vector<CallClass>> measureLinkWorth(const RoutedNetwork& network, const Settings& settings,
                                                     const Budget& budget) {
    if (!network.complete)
        return std::vector<std::vector<CallClass>>(network.links.size());
    const Policy policy = makePolicy(network, policyNames::price, policyOptions(settings), budget);
    WorthSurvey survey(network, *policy.prices);
    // Long enough for the links to pass through their states many times, within limits that keep it quick.
    constexpr double holdingTimes = 1000;
    constexpr double fewestCalls = 1e6;
    constexpr double mostCalls = 5e6;
    const auto wanted =
        static_cast<std::int64_t>(std::clamp(holdingTimes * network.offeredLoad(), fewestCalls, mostCalls));
    const std::int64_t calls = observeArrivals(
        network, policy, wanted, settings.seed,
        [&](int demand, const NetworkState& state, int /*route*/) { survey.observe(demand, state); }, budget);
    return survey.classes(network.offeredLoad() / static_cast<double>(std::max<std::int64_t>(calls, 1)));
}

} // namespace

LinkGains::LinkGains(Network network, const Budget& budget) {
    // No route uses a link without circuits, so such a link is lent one to see what would come.
    for (Link& link : network.links)
        link.capacity = std::max(link.capacity, 1);
    classes_ = measureLinkWorth(routeNetwork(network, budget.stop), network.settings, budget);
}

double LinkGains::ofAdding(int link, int capacity, int circuits) const {
    return std::max(0.0, OccupancyChain(capacity + circuits).bestRule(classes_[link]).gain -
                             OccupancyChain(capacity).bestRule(classes_[link]).gain);
}

} // namespace trunkline
