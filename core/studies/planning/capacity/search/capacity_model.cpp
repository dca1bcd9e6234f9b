#include "core/studies/planning/capacity/search/capacity_model.h"

#include "core/link/hayward.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

// These keep ratios and logarithms finite for a link that is never full, always full or idle.
constexpr double leastBlocking = 1e-200;
constexpr double leastPassing = 1e-3;
constexpr double leastLoad = 1e-9;

/// A link that was never seen full is not thereby safe, so this share of Erlang's blocking is added to what
/// was measured. More would pull a well-measured link away from its measurement.
constexpr double erlangPrior = 0.1;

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
                                                std::max(leastPassing, 1 - links[link].widestBlocking)));
        peakedness_.push_back(peakednessOf(network, static_cast<int>(link)));
        const double erlang = erlangBlocking(static_cast<int>(link), capacity);
        blocking_.push_back(links[link].widestBlocking + erlangPrior * erlang);
        calibration_.push_back(blocking_.back() / erlang);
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

double CapacityModel::erlangBlocking(int link, int capacity) const {
    return haywardBlocking(load_[link], peakedness_[link], capacity) + leastBlocking;
}

void CapacityModel::resize(int link, int capacity) {
    if (!bearsOnADemand(link))
        return;
    blocking_[link] = calibration_[link] * erlangBlocking(link, capacity);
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

double CapacityModel::excessOn(std::span<const int> links, double target) const {
    const double allowed = std::log(target);
    double excess = 0;
    for (const int link : links)
        for (const int demand : demandsOn_[link])
            excess += std::max(0.0, predicted(demand) - allowed);
    return excess;
}

} // namespace trunkline
