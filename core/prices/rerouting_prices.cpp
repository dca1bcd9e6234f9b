#include "core/prices/rerouting_prices.h"

#include "core/link/occupancy_chain.h"
#include "core/link/separable.h"
#include "core/prices/cost_distribution.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

using Survival = CostDistribution::Survival;

/// A chance too small to move a price.
constexpr double negligibleChance = 1e-14;

/// The prices have settled when a round would move what circuits earn by less than this share.
constexpr double settledShare = 1e-3;

/// The demands are split into parts for the threads, by their number alone so that the sums are repeatable.
constexpr int mostParts = 8;
constexpr std::size_t routesInAPart = 250;

/// The survival of the lesser of two independent costs.
Survival lesser(Survival one, const Survival& other) {
    for (std::size_t point = 0; point < one.size(); ++point)
        one[point] *= other[point];
    return one;
}

/// Weighted values from 0 to a ceiling, of which close neighbours are merged at their mean.
class ValueBins {
public:
    explicit ValueBins(double ceiling) : ceiling_(ceiling) {}

    void add(double value, double weight) {
        const double share = value < ceiling_ ? value / ceiling_ : 1;
        CallClass& bin = bins_[static_cast<int>(std::sqrt(share) * (bins_.size() - 1))];
        bin.load += weight;
        bin.value += weight * value;
    }

    void add(const ValueBins& other) {
        for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
            bins_[bin].load += other.bins_[bin].load;
            bins_[bin].value += other.bins_[bin].value;
        }
    }

    std::vector<CallClass> classes() const {
        std::vector<CallClass> merged;
        for (const CallClass& bin : bins_)
            if (bin.load > 0)
                merged.push_back({.load = bin.load, .value = bin.value / bin.load});
        return merged;
    }

private:
    double ceiling_;
    std::array<CallClass, 96> bins_{};
};

/// What a link's next circuit costs at a random moment.
struct PriceDistribution {
    std::vector<CallClass> prices; ///< Each price as a `value`, with its chance as the `load`.
    double full = 0;

    explicit PriceDistribution(const LinkSolution& link) : full(link.occupancy.back()) {
        ValueBins bins(link.price.empty() ? 0 : link.price.back());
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

/// Offers the demand's calls to each link that they might use, at what they are worth to it.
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

/// What all demands offer to each link. Incomplete if the budget ends.
std::vector<ValueBins> offerDemands(const RoutedNetwork& network, std::span<const PriceDistribution> prices,
                                    const Budget& budget) {
    std::vector<ValueBins> none;
    none.reserve(network.links.size());
    for (const RoutedLink& link : network.links) {
        double best = 0;
        for (const int route : link.routes)
            best = std::max(best, network.demandOf(route).reward);
        none.emplace_back(best);
    }
    const auto parts = std::clamp<std::size_t>(network.routes.size() / routesInAPart, 1, mostParts);
    std::vector offers(parts, none);
    parallelFor(static_cast<int>(parts), budget, [&](int part) {
        for (std::size_t index = part; index < network.demands.size() && !budget.exhausted(); index += parts)
            if (const RoutedDemand& demand = network.demands[index]; demand.load > 0 && demand.reward > 0)
                offerDemand(network, demand, prices, offers[part]);
    });
    for (std::size_t part = 1; part < parts; ++part)
        for (std::size_t link = 0; link < none.size(); ++link)
            offers[0][link].add(offers[part][link]);
    return std::move(offers[0]);
}

/// Moves the link part of the way to `target`. Returns the distance, in the rate at which circuits earn.
double approach(LinkSolution& link, const LinkSolution& target, double step) {
    double distance = 0;
    for (std::size_t n = 0; n < link.price.size(); ++n) {
        distance +=
            link.occupancy[n + 1] * static_cast<double>(n + 1) * std::abs(target.price[n] - link.price[n]);
        link.price[n] += step * (target.price[n] - link.price[n]);
    }
    for (std::size_t n = 0; n < link.occupancy.size(); ++n)
        link.occupancy[n] += step * (target.occupancy[n] - link.occupancy[n]);
    link.gain = target.gain;
    return distance;
}

/// A large link swings from idle to full at a small change in its offers, so it must move in shorter steps.
double dampingStep(const RoutedNetwork& network) {
    constexpr double stepAtOneCircuit = 1.6; // It falls as 1/√C, and trades speed against oscillation.
    constexpr double shortest = 0.2;
    constexpr double longest = 0.5;
    double circuits = 1;
    for (const RoutedLink& link : network.links)
        circuits += link.capacity;
    return std::clamp(stepAtOneCircuit * std::sqrt(std::ssize(network.links) / circuits), shortest, longest);
}

/// The work of one round, in the units of PricingEffort.
double workOfRound(const RoutedNetwork& network) {
    constexpr double circuitsInAUnit = 20;
    double work = 1;
    for (const RoutedLink& link : network.links)
        work += std::ssize(link.routes) + link.capacity / circuitsInAUnit;
    return work;
}

} // namespace

LinkPrices reroutingPrices(const RoutedNetwork& network, const PricingEffort& effort, const Budget& budget) {
    // Prices of zero are a fixed point too, and a useless one.
    std::vector<LinkSolution> links = separableSolutions(network);
    const auto rounds = static_cast<int>(
        std::clamp<double>(effort.work / workOfRound(network), effort.leastRounds, effort.mostRounds));
    const double step = dampingStep(network);
    for (int round = 0; round < rounds; ++round) {
        const std::vector<PriceDistribution> prices(links.begin(), links.end());
        const std::vector<ValueBins> offers = offerDemands(network, prices, budget);
        if (budget.exhausted())
            return pricesOf(separableSolutions(network));

        double distance = 0;
        double gain = 0;
        for (std::size_t index = 0; index < links.size() && !budget.exhausted(); ++index) {
            LinkSolution& link = links[index];
            distance += approach(
                link,
                OccupancyChain(network.links[index].capacity).bestRule(offers[index].classes(), link.price),
                step);
            gain += link.gain;
        }
        // Where nearly all traffic fits, the prices and the gain sink towards 0 together.
        if (distance <= settledShare * std::max(gain, network.offeredReward() / 4))
            break;
    }
    return pricesOf(std::move(links));
}

} // namespace trunkline
