#include "core/prices/rerouting_prices.h"

#include "core/link/occupancy_chain.h"
#include "core/link/separable.h"
#include "core/prices/sampled_offers.h"
#include "core/prices/tagged_call.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

/// The prices have settled when a round would move what circuits earn by less than this share.
/// The noise of sampling alone moves them by nearly as much.
constexpr double settledShare = 3e-3;

/// Rounds that settle small links, and average the noise of sampling away.
constexpr double usualRounds = 40;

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

/// The prices and occupancies of all rows, on their way to the fixed point.
class PricedRows {
public:
    /// Starts with each link priced for its first choices alone, which share a call's reward equally.
    PricedRows(const RoutedNetwork& network, const PriceRows& rows, const Budget& budget)
        : network_(network), rows_(rows),
          solutions_(rows.plain() ? separableSolutions(network) : std::vector<LinkSolution>(rows.count())) {
        if (rows.plain())
            return;
        for (int row = 0; row < rows.count(); ++row) {
            solutions_[row].price.resize(rows.length(row));
            solutions_[row].occupancy.resize(rows.length(row) + 1);
        }
        // Policy iteration takes a few steps. Its chain is approximate, so whole ones could go round in
        // circles.
        constexpr std::array steps{1.0, 0.7, 0.7, 0.5, 0.5, 0.5};
        const LinkOffers offers = firstChoiceOffers();
        for (const double step : steps)
            respond(offers, step, budget);
    }

    std::span<const LinkSolution> solutions() const { return solutions_; }
    LinkPrices prices() const { return pricesOf(solutions_); }

    /// Moves each link part of the way to its best answer to the offers. Says whether the prices have
    /// settled.
    bool respond(const LinkOffers& offers, double step, const Budget& budget) {
        constexpr int rowsForThreads = 100; // Fewer are solved in the time that it takes to start a thread.
        std::vector<double> distances(rows_.linkCount());
        parallelFor(
            rows_.linkCount(), rows_.count() < rowsForThreads ? budget.onThreads(1) : budget,
            [&](int link) { distances[link] = budget.exhausted() ? 0 : respond(link, offers, step); });
        double gain = 0;
        for (const LinkSolution& row : solutions_)
            gain += row.gain;
        // Where nearly all traffic fits, the prices and the gain sink towards 0 together.
        return std::accumulate(distances.begin(), distances.end(), 0.0) <=
               settledShare * std::max(gain, network_.offeredReward() / 4);
    }

private:
    double respond(int link, const LinkOffers& offers, double step) {
        const int capacity = network_.links[link].capacity;
        if (rows_.plain()) {
            LinkSolution& row = solutions_[link];
            return approach(row, OccupancyChain(capacity).bestRule(offers[link].classes(), row.price), step);
        }
        std::vector<KindOffers> kinds;
        kinds.reserve(rows_.kindCount());
        for (int kind = 0; kind < rows_.kindCount(); ++kind) {
            const int row = rows_.ofKind(kind, link);
            kinds.push_back({rows_.kind(kind), offers[row].classes(), solutions_[row].price});
        }
        const std::vector<LinkSolution> targets = taggedCallPrices(capacity, kinds);
        double distance = 0;
        for (int kind = 0; kind < rows_.kindCount(); ++kind)
            distance += approach(solutions_[rows_.ofKind(kind, link)], targets[kind], step) /
                        (rows_.kind(kind).size * rows_.kindCount());
        return distance;
    }

    LinkOffers firstChoiceOffers() const {
        LinkOffers offers = noOffers(network_, rows_);
        for (int index = 0; index < std::ssize(network_.demands); ++index) {
            const RoutedDemand& demand = network_.demands[index];
            if (!demand.carriesLoad() || demand.reward <= 0)
                continue;
            const std::vector<int>& links = network_.routes[demand.firstRoute].links;
            for (const int link : links)
                offers[rows_.ofDemand(index, link)].add(demand.reward / std::ssize(links), demand.load);
        }
        return offers;
    }

    const RoutedNetwork& network_;
    const PriceRows& rows_;
    std::vector<LinkSolution> solutions_;
};

/// Of the links that have routes.
double meanCapacity(const RoutedNetwork& network) {
    double links = 0;
    double circuits = 0;
    for (const RoutedLink& link : network.links) {
        links += link.routes.empty() ? 0 : 1;
        circuits += link.routes.empty() ? 0 : link.capacity;
    }
    return links > 0 ? circuits / links : 1;
}

/// A large link swings from idle to full at a small change in its offers, so it must move in shorter steps.
double dampingStep(const RoutedNetwork& network) {
    constexpr double stepAtOneCircuit = 1.6; // It falls as 1/√C, and trades speed against oscillation.
    constexpr double shortest = 0.2;
    constexpr double longest = 0.5;
    return std::clamp(stepAtOneCircuit / std::sqrt(meanCapacity(network)), shortest, longest);
}

/// As many as the effort pays for, and the links need. Large ones settle slowly.
int roundsFor(const RoutedNetwork& network, const PriceRows& rows, const PricingEffort& effort) {
    constexpr double circuitsInAUnit = 20;
    constexpr double multiplicationsInAUnit = 1500;
    double work = 1 + (rows.plain() ? 0 : workOfTaggedCalls(network) / multiplicationsInAUnit);
    for (const RoutedLink& link : network.links)
        work += std::ssize(link.routes) + link.capacity / circuitsInAUnit;
    constexpr double circuitsForARound = 2.5;
    const double needed = std::max(usualRounds, meanCapacity(network) / circuitsForARound);
    return static_cast<int>(
        std::min(needed, std::clamp<double>(effort.work / work, effort.leastRounds, effort.mostRounds)));
}

} // namespace

LinkPrices reroutingPrices(const RoutedNetwork& network, const PricingEffort& effort, const Budget& budget) {
    // Prices of zero are a fixed point too, and a useless one.
    const PriceRows rows(network);
    PricedRows priced(network, rows, budget);
    LinkPrices separable = priced.prices();
    const int rounds = roundsFor(network, rows, effort);
    if (rounds == 0 || (rows.plain() && linksAreIndependent(network)))
        return separable;
    // Further rounds share the same number of states.
    const double share = std::min(1.0, usualRounds / rounds);
    const OfferSampler sampler(network, rows, share * effort.sampling);
    const double step = dampingStep(network);
    for (int round = 0; round < rounds; ++round) {
        const bool settled = priced.respond(sampler.offers(priced.solutions(), round, budget), step, budget);
        if (budget.exhausted())
            return separable;
        if (settled)
            break;
    }
    return priced.prices();
}

} // namespace trunkline
