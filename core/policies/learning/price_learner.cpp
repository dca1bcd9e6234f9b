#include "core/policies/learning/price_learner.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/price_fit.h"

#include <algorithm>

namespace trunkline {
namespace {

// A round aims to see so many lost calls and holding times.
constexpr double wantedLosses = 1700;
constexpr double wantedHoldingTimes = 30;

// The limits trade the last per cent of the loss against the wait. A small network, whose prices are wanted
// while the user types, has shown all its states in some hundreds of holding times.
constexpr double shortestRound = 12'000;
constexpr double longestRound = 150'000;
constexpr double mostHoldingTimes = 400;

/// However large the load, a run must outlast the calls whose effect it measures.
constexpr double leastRoundHoldingTimes = 5;

/// An arrival costs more where a demand's routes have more links than this in all, so there are fewer.
constexpr double usualHops = 20;

/// Runs share a round among the threads. Their number does not depend on the threads, so the prices do not.
constexpr int mostRuns = 4;

/// From an empty start, 98% of the calls are there by then.
constexpr double holdingTimesToFill = 4;

/// A full step overshoots, since a link's calls move to others when its prices rise.
constexpr double firstStride = 0.7;

} // namespace

PriceLearner::PriceLearner(const RoutedNetwork& network, double effort)
    : routes_(network), traffic_(routes_), effort_(effort) {
    double hops = 0;
    for (const Route& route : network.routes)
        hops +=
            network.demands[route.demand].load / traffic_.load() * static_cast<double>(route.links.size());
    mostArrivals_ = std::clamp(mostHoldingTimes * traffic_.load(), shortestRound, longestRound) * usualHops /
                    std::max(hops, usualHops);
    const int runs =
        std::min(effort, 1.0) * mostArrivals_ >= mostRuns * leastRoundHoldingTimes * traffic_.load()
            ? mostRuns
            : 2;
    runs_.reserve(runs);
    for (int index = 0; index < runs; ++index)
        runs_.emplace_back(routes_, traffic_, Start::Empty, searchRandom(SearchStream::Learning, index));
}

std::int64_t PriceLearner::roundLength() const {
    const double wanted = std::max(
        {shortestRound, wantedHoldingTimes * traffic_.load(), wantedLosses * arrivals_ / (lostCalls_ + 1)});
    return static_cast<std::int64_t>(
        std::max(effort_ * std::min(wanted, mostArrivals_), leastRoundHoldingTimes * traffic_.load()));
}

void PriceLearner::improve(LinkPrices& prices, std::span<const double> rewards, double stride,
                           const Budget& budget) {
    const std::int64_t each = roundLength() / std::ssize(runs_);
    std::vector<PriceErrors> errors(runs_.size());
    parallelFor(static_cast<int>(runs_.size()), budget, [&](int index) {
        const auto measure = [&](std::int64_t arrivals) {
            return measurePriceErrors(runs_[index], prices, rewards, arrivals, budget);
        };
        if (arrivals_ == 0)
            measure(traffic_.arrivalsIn(holdingTimesToFill));
        errors[index] = measure(each);
    });
    if (budget.exhausted())
        return;
    for (const PriceErrors& run : errors) {
        arrivals_ += static_cast<double>(each);
        lostCalls_ += static_cast<double>(run.lostCalls);
    }
    correctPrices(prices, errors, stride, budget);
}

LinkPrices PriceLearner::learn(LinkPrices prices, int rounds, const Budget& budget) {
    std::vector<double> rewards(routes_.demandCount());
    for (int demand = 0; demand < routes_.demandCount(); ++demand)
        rewards[demand] = routes_.demand(demand).reward;
    // In the second half the strides shrink as 1/round, which averages the noise away (Robbins and Monro).
    for (int round = 1; round <= rounds && !budget.exhausted(); ++round)
        improve(prices, rewards, firstStride * std::min(1.0, 0.5 * rounds / round), budget);
    return prices;
}

} // namespace trunkline
