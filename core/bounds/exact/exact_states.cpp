#include "core/bounds/exact/exact_states.h"

#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <tuple>

namespace trunkline {
namespace {

/// Memory grows with states × bundles, so a network with very many bundles is allowed fewer states.
int stateLimit(const Bundles& bundles) {
    constexpr int mostStatesTimesBundles = 150'000'000;
    return std::min(StateIndex::mostStates, mostStatesTimesBundles / std::max(bundles.count(), 1));
}

[[noreturn]] void refuse(double log10, int limit) {
    const double exponent = std::floor(log10);
    std::string count =
        fixedText(std::min(std::pow(10, log10 - exponent), 9.9), 1) + "e" + fixedText(exponent, 0);
    constexpr int mostDigitsWritten = 12;
    if (log10 < mostDigitsWritten) {
        const double unit = std::pow(10, exponent - 1);
        count =
            groupedText(std::llround(std::round(std::max(std::pow(10, log10), limit + unit) / unit) * unit));
    }
    throw TooLargeError("this network has about " + count +
                        " states, and the exact optimum can be found for at most " + groupedText(limit));
}

/// Draws a state one bundle at a time, and returns minus the logarithm of its chance. `sharers` counts the
/// bundles on each link. Were a link's circuits dealt at random among them and idleness, each further call of
/// a bundle would be less likely by free/(free + later bundles); the draw is geometric with that ratio.
double drawState(const Bundles& bundles, std::vector<int> sharers, std::mt19937_64& random) {
    std::vector<int> free = bundles.capacities;
    double logWeight = 0;
    for (int bundle = 0; bundle < bundles.count(); ++bundle) {
        const int room = bundles.room(bundle, free);
        double decay = 1e-12; // Not 0, so that a bundle with its links to itself is drawn evenly.
        for (const int link : bundles.links[bundle])
            decay += bundles.sizes[bundle] * std::log1p(--sharers[link] / (free[link] + 0.5));
        const double total = -std::expm1(-decay * (room + 1));
        const double uniform = static_cast<double>(random() >> 11) * 0x1p-53;
        const int calls = std::min(room, static_cast<int>(-std::log1p(-uniform * total) / decay));
        logWeight += decay * calls + std::log(total / -std::expm1(-decay));
        bundles.take(bundle, calls, free);
    }
    return logWeight;
}

} // namespace

Bundles::Bundles(const RoutedNetwork& network, Calls calls) : ofRoute(network.routes.size(), none) {
    capacities.reserve(network.links.size());
    for (const RoutedLink& link : network.links)
        capacities.push_back(link.capacity);

    // The solver sums out the last bundles first, so the shortest calls go last. Then longer routes and
    // larger calls come first, which keeps the tree of states narrow near its root.
    using Key = std::tuple<double, std::ptrdiff_t, std::vector<int>, int>;
    std::map<Key, std::vector<int>> routesByKey;
    for (int route = 0; route < std::ssize(network.routes); ++route) {
        const RoutedDemand& demand = network.demandOf(route);
        std::vector<int> held = network.routes[route].links;
        std::ranges::sort(held);
        if (demand.load > 0 && (demand.reward > 0 || calls == Calls::All))
            routesByKey[{-demand.holdingTime, -std::ssize(held), held, -demand.size}].push_back(route);
    }
    for (const auto& [key, routes] : routesByKey) {
        for (const int route : routes)
            ofRoute[route] = count();
        const RoutedDemand& demand = network.demandOf(routes.front());
        links.push_back(std::get<std::vector<int>>(key));
        sizes.push_back(demand.size);
        holdingTimes.push_back(demand.holdingTime / network.demands.front().holdingTime);
    }
}

int Bundles::room(int bundle, std::span<const int> free) const {
    int least = free[links[bundle][0]];
    for (const int link : links[bundle])
        least = std::min(least, free[link]);
    return sizes[bundle] == 1 ? least : least / sizes[bundle];
}

void Bundles::take(int bundle, int calls, std::span<int> free) const {
    for (const int link : links[bundle])
        free[link] -= calls * sizes[bundle];
}

double estimateStatesLog10(const Bundles& bundles) {
    std::vector<int> sharers(bundles.capacities.size());
    for (const std::vector<int>& links : bundles.links)
        for (const int link : links)
            ++sharers[link];
    std::mt19937_64 random(1);
    constexpr int workOfAllDraws = 100'000;
    constexpr int mostDraws = 1000;
    std::vector<double> logWeights(std::clamp<std::ptrdiff_t>(
        workOfAllDraws / (1 + bundles.count() + std::ssize(sharers)), 1, mostDraws));
    for (double& logWeight : logWeights)
        logWeight = drawState(bundles, sharers, random);
    const double greatest = std::ranges::max(logWeights);
    double sum = 0;
    for (const double logWeight : logWeights)
        sum += std::exp(logWeight - greatest);
    return (greatest + std::log(sum / std::ssize(logWeights))) / std::log(10);
}

StateIndex::StateIndex(const Bundles& bundles) : firstChild_(bundles.count()) {
    const int limit = stateLimit(bundles);
    const double log10 = estimateStatesLog10(bundles);
    constexpr double errorOfEstimate = 1.5; // Nearer to the limit than this factor, the states are counted.
    if (log10 > std::log10(errorOfEstimate * limit))
        refuse(log10, limit);
    StateCursor cursor(bundles);
    int changed = Bundles::none; // The first state opens a node on every level.
    do {
        for (int level = changed + 1; level < bundles.count(); ++level)
            firstChild_[level].push_back(
                level + 1 < bundles.count() ? static_cast<int>(firstChild_[level + 1].size()) : size_);
        if (++size_ > limit)
            refuse(log10, limit);
        changed = cursor.advance();
    } while (changed != Bundles::none);
}

int StateCursor::advance() {
    for (int bundle = bundles_.count() - 1; bundle >= 0; --bundle) {
        if (bundles_.room(bundle, free_) > 0) {
            bundles_.take(bundle, 1, free_);
            ++calls_[bundle];
            return bundle;
        }
        bundles_.take(bundle, -calls_[bundle], free_);
        calls_[bundle] = 0;
    }
    return Bundles::none;
}

} // namespace trunkline
