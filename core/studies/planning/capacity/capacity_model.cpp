#include "core/studies/planning/capacity/capacity_model.h"

#include "core/link/occupancy_chain.h"
#include "core/support/limits.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

// These keep ratios and logarithms finite for a link that is never full, always full, idle or free of cost.
constexpr double leastBlocking = 1e-200;
constexpr double leastPassing = 1e-3;
constexpr double leastLoad = 1e-9;
constexpr double leastCost = 1e-9;

/// A link that was never seen full is not thereby safe, so this share of Erlang's blocking is added to what
/// was measured. More would pull a well-measured link away from its measurement.
constexpr double erlangPrior = 0.1;

/// A large link grows by √C over this at a time, which changes its blocking little. Finer steps cost time.
constexpr double stepsPerSpread = 16;

/// All merits are worked out afresh this often in as many additions as there are links.
constexpr int refreshesPerSweep = 4;

double sumOver(const std::vector<int>& links, const std::vector<double>& blocking) {
    double sum = 0;
    for (const int link : links)
        sum += blocking[link];
    return sum;
}

} // namespace

CapacityModel::CapacityModel(const RoutedNetwork& network, std::vector<double> blocking,
                             const std::vector<LinkResult>& links, bool rerouting)
    : network_(network), measured_(std::move(blocking)), rerouting_(rerouting), demandsOn_(links.size()) {
    for (std::size_t link = 0; link < links.size(); ++link) {
        const int capacity = network.links[link].capacity;
        load_.push_back(std::max(leastLoad, links[link].use * capacity /
                                                std::max(leastPassing, 1 - links[link].blocking)));
        const double erlang = OccupancyChain(capacity).blocking(load_.back()) + leastBlocking;
        blocking_.push_back(links[link].blocking + erlangPrior * erlang);
        calibration_.push_back(blocking_.back() / erlang);
        capacity_.push_back(capacity);
        for (const int route : network.links[link].routes) {
            const int demand = network.routes[route].demand;
            const bool counts = measured_[demand] > 0 && (rerouting || network.isFirstChoice(route));
            if (counts && (demandsOn_[link].empty() || demandsOn_[link].back() != demand))
                demandsOn_[link].push_back(demand);
        }
    }
    for (const Route& route : network.routes)
        routeBlocking_.push_back(sumOver(route.links, blocking_));
}

void CapacityModel::resize(int link, int capacity) {
    capacity_[link] = capacity;
    blocking_[link] = calibration_[link] * (OccupancyChain(capacity).blocking(load_[link]) + leastBlocking);
}

double CapacityModel::predicted(int index) const {
    const RoutedDemand& demand = network_.demands[index];
    const auto change = [&](int route) {
        return sumOver(network_.routes[route].links, blocking_) / routeBlocking_[route];
    };
    double logarithm = std::log(measured_[index] * change(demand.firstRoute));
    for (int route = demand.firstRoute + 1; rerouting_ && route < demand.endRoute(); ++route)
        logarithm += std::log(change(route)) / (demand.routeCount - 1);
    return logarithm;
}

double CapacityModel::excessOn(int link, double target) const {
    const double allowed = std::log(target);
    double excess = 0;
    for (const int demand : demandsOn_[link])
        excess += std::max(0.0, predicted(demand) - allowed);
    return excess;
}

double CapacityModel::excessAt(int link, int capacity, double target) {
    const int present = capacity_[link];
    const double blocking = blocking_[link];
    resize(link, capacity);
    const double excess = excessOn(link, target);
    capacity_[link] = present;
    blocking_[link] = blocking;
    return excess;
}

// Greedy marginal allocation with reverse deletion: shrinks every link as far as allowed, adds where a
// circuit removes the most excess for its cost, and at last takes back what later additions made needless.
std::vector<int> CapacityModel::fit(const Goal& goal, const Budget& budget) {
    std::vector<int> links;
    std::vector<int> step(capacity_.size());
    std::vector<int> least(capacity_.size());
    for (int link = 0; link < std::ssize(capacity_); ++link) {
        if (demandsOn_[link].empty())
            continue;
        links.push_back(link);
        const double spread = std::sqrt(capacity_[link]) / goal.module;
        step[link] = goal.module * std::max(1, static_cast<int>(spread / stepsPerSpread));
        least[link] = std::max(
            goal.module, capacity_[link] - goal.module * static_cast<int>(std::ceil(goal.reach * spread)));
        resize(link, least[link]);
    }

    // Lazy evaluation: a link's merit seldom rises as others grow, so only the leader's needs to be fresh.
    const auto merit = [&](int link) {
        if (capacity_[link] + step[link] > limits::circuits)
            return 0.0;
        const double relief =
            excessOn(link, goal.target) - excessAt(link, capacity_[link] + step[link], goal.target);
        return relief / (step[link] * (goal.costs[link] + leastCost));
    };
    std::vector<double> merits(capacity_.size());
    for (int sinceRefresh = static_cast<int>(links.size()); !budget.exhausted();) {
        const bool refresh =
            refreshesPerSweep * sinceRefresh >= std::ssize(links) || std::ranges::max(merits) <= 0;
        if (refresh) {
            for (const int link : links)
                merits[link] = merit(link);
            sinceRefresh = 0;
        }
        const auto leader = static_cast<int>(std::ranges::max_element(merits) - merits.begin());
        if (merits[leader] <= 0)
            break;
        if (!refresh) {
            merits[leader] = merit(leader);
            if (merits[leader] < std::ranges::max(merits))
                continue;
        }
        if (merits[leader] > 0)
            resize(leader, capacity_[leader] + step[leader]);
        ++sinceRefresh;
    }

    std::ranges::stable_sort(links, std::greater(), [&](int link) { return goal.costs[link]; });
    for (const int link : links)
        while (capacity_[link] > least[link] &&
               excessAt(link, capacity_[link] - goal.module, goal.target) == 0)
            resize(link, capacity_[link] - goal.module);
    return capacity_;
}

} // namespace trunkline
