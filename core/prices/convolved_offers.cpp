#include "core/prices/convolved_offers.h"

#include "core/prices/cost_distribution.h"

#include <algorithm>

namespace trunkline {
namespace {

using Survival = CostDistribution::Survival;

/// A chance too small to move a price.
constexpr double negligibleChance = 1e-14;

/// The survival of the lesser of two independent costs.
Survival lesser(Survival one, const Survival& other) {
    for (std::size_t point = 0; point < one.size(); ++point)
        one[point] *= other[point];
    return one;
}

/// What a link charges a call at a random moment.
struct PriceDistribution {
    std::vector<CallClass> prices; ///< Each price as a `value`, with its chance as the `load`.
    double full = 0;

    explicit PriceDistribution(const LinkSolution& link) : full(link.occupancy.back()) {
        ValueBins bins(link.price.empty() ? 0 : std::ranges::max(link.price));
        for (std::size_t n = 0; n < link.price.size(); ++n)
            if (link.occupancy[n] > negligibleChance)
                bins.add(link.price[n], link.occupancy[n]);
        prices = bins.classes();
    }

    CostDistribution shareOf(double reward) const {
        CostDistribution cost;
        cost.addMass(1, full);
        for (const CallClass& price : prices)
            cost.addMass(price.value / reward, price.load);
        return cost;
    }
};

/// The cost of a route without one of its links.
struct Remainder {
    int link = 0;
    int route = 0; ///< Counted within the demand.
    Survival cost;
};

/// The survival of a route's cost. Adds the route's remainders to the list.
Survival costRoute(std::span<const CostDistribution> hops, std::span<const int> links, int route,
                   std::vector<Remainder>& remainders) {
    const int last = static_cast<int>(hops.size()) - 1;
    if (last == 0) {
        remainders.push_back({links[0], route, CostDistribution::certain(0).survival()});
        return hops[0].survival();
    }
    std::vector<CostDistribution> onwards(hops.begin(), hops.end());
    for (int hop = last - 1; hop >= 0; --hop)
        onwards[hop] = onwards[hop].plus(onwards[hop + 1]);
    remainders.push_back({links[0], route, onwards[1].survival()});
    CostDistribution before = hops[0];
    for (int hop = 1; hop < last; ++hop) {
        remainders.push_back({links[hop], route, before.plus(onwards[hop + 1]).survival()});
        before = before.plus(hops[hop]);
    }
    remainders.push_back({links[last], route, before.survival()});
    return onwards[0].survival();
}

/// Offers the demand's calls to each link that they might use, at what they are worth to it. The prices
/// and the offers are those of its kind.
void offerDemand(const RoutedNetwork& network, const RoutedDemand& demand,
                 std::span<const PriceDistribution> prices, std::span<ValueBins> offers) {
    std::vector<Survival> costs(demand.routeCount);
    std::vector<Remainder> remainders;
    std::vector<CostDistribution> hops;
    for (int route = 0; route < demand.routeCount; ++route) {
        const std::vector<int>& links = network.routes[demand.firstRoute + route].links;
        hops.clear();
        for (const int link : links)
            hops.push_back(prices[link].shareOf(demand.reward));
        costs[route] = costRoute(hops, links, route, remainders);
    }

    // The least cost among the routes before each one, and among those from it on.
    const Survival refusal = CostDistribution::certain(1).survival();
    std::vector<Survival> earlier(demand.routeCount + 1, refusal);
    std::vector<Survival> later = earlier;
    for (int route = 0, back = demand.routeCount - 1; back >= 0; ++route, --back) {
        earlier[route + 1] = lesser(earlier[route], costs[route]);
        later[back] = lesser(later[back + 1], costs[back]);
    }

    std::ranges::stable_sort(remainders, {}, &Remainder::link);
    for (auto each = remainders.begin(); each != remainders.end();) {
        const int link = each->link;
        Survival through = refusal;
        Survival without = earlier[each->route];
        int next = each->route;
        for (; each != remainders.end() && each->link == link; ++each, ++next) {
            through = lesser(through, each->cost);
            for (; next < each->route; ++next)
                without = lesser(without, costs[next]);
        }
        const CostDistribution worth = CostDistribution::fromSurvival(lesser(without, later[next]))
                                           .minus(CostDistribution::fromSurvival(through));
        for (int point = 1; point < CostDistribution::points; ++point)
            if (worth.mass(point) > 0)
                offers[link].add(demand.reward * CostDistribution::share(point),
                                 demand.load * worth.mass(point));
    }
}

} // namespace

LinkOffers convolvedOffers(const RoutedNetwork& network, const PriceRows& rows,
                           std::span<const LinkSolution> solutions, const Budget& budget) {
    const std::vector<PriceDistribution> prices(solutions.begin(), solutions.end());
    const auto offer = [&](int first, int step, LinkOffers& offers) {
        for (int index = first; index < std::ssize(network.demands) && !budget.exhausted(); index += step) {
            const int firstRow = rows.ofDemand(index, 0);
            if (const RoutedDemand& demand = network.demands[index]; demand.load > 0 && demand.reward > 0)
                offerDemand(network, demand, std::span(prices).subspan(firstRow),
                            std::span(offers).subspan(firstRow));
        }
    };
    return gatherOffers(network, rows, offer, budget);
}

} // namespace trunkline
