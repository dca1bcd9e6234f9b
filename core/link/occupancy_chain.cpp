#include "core/link/occupancy_chain.h"

#include "core/link/erlang.h"

#include <algorithm>
#include <stdexcept>

namespace trunkline {

OccupancyChain::OccupancyChain(int capacity) : capacity_(capacity) {
    if (capacity < 0)
        throw std::invalid_argument("a link's capacity is negative");
}

double OccupancyChain::blocking(double load) const {
    return erlangB(load, capacity_);
}

double OccupancyChain::carried(double load) const {
    return erlangCarried(load, capacity_);
}

ReservedAdmission OccupancyChain::admissionWithReserve(double favouredLoad, double otherLoad,
                                                       int reserve) const {
    const int threshold = std::clamp(capacity_ - reserve, 0, capacity_);
    // Erlang's recursion goes on above the threshold with the favoured calls alone.
    double full = erlangB(favouredLoad + otherLoad, threshold);
    double belowThreshold = 1 - full;
    for (int n = threshold + 1; n <= capacity_; ++n) {
        full = favouredLoad * full / (n + favouredLoad * full);
        belowThreshold *= 1 - full;
    }
    return {1 - full, belowThreshold};
}

std::vector<ReservedFlows> OccupancyChain::flowsByReserve(double favouredLoad, double otherLoad) const {
    return trunkline::flowsByReserve(favouredLoad, otherLoad, capacity_);
}

AdmissionRule OccupancyChain::ruleFor(std::span<const AdmittedClass> classes) const {
    return admitInLowestStates(classes, capacity_);
}

// The face's values are the prices at which each class is indifferent in its threshold state s, when having
// room earns 1:
//     g = 1 + Σ_{s > n} a (price(s) − price(n)) + n price(n−1) for n < C,   g = C price(C−1).
// Subtracting neighbouring states leaves A(n) rise(n) = price(n−1) + (n−1) rise(n−1), where A(n) is the load
// with s ≥ n. Every term is positive, so that recursion is stable; only its scale is unknown.
RegionFace OccupancyChain::faceAt(std::span<const double> loads,
                                  std::span<const Threshold> thresholds) const {
    const auto isOutside = [&](const Threshold& each) { return each.state < 0 || each.state >= capacity_; };
    if (loads.empty() || loads.size() != thresholds.size() || std::ranges::any_of(thresholds, isOutside))
        throw std::invalid_argument("each class needs one threshold, below the link's capacity");
    std::vector<double> loadFrom(stateCount());
    for (std::size_t k = 0; k < loads.size(); ++k)
        loadFrom[thresholds[k].state] += loads[k];
    for (int n = capacity_ - 1; n > 0; --n)
        loadFrom[n - 1] += loadFrom[n];

    // Prices span more powers of ten than a double does, so they are rescaled on the way and the lowest
    // dropped.
    constexpr double rescaledAbove = 1e100;
    constexpr double droppedBelow = 1e-100;
    std::vector<double> price(capacity_, 1.0);
    double rise = 0;
    int firstKept = 0;
    for (int n = 1; n < capacity_; ++n) {
        rise = (price[n - 1] + (n - 1) * rise) / loadFrom[n];
        price[n] = price[n - 1] + rise;
        if (const double scale = price[n]; scale > rescaledAbove) {
            for (int lower = firstKept; lower <= n; ++lower)
                price[lower] /= scale;
            for (; price[firstKept] < droppedBelow; ++firstKept)
                price[firstKept] = 0;
            rise /= scale;
        }
    }
    const double scale = price.back() + (capacity_ - 1) * rise;

    RegionFace face{.gain = capacity_ * price.back() / scale};
    face.value.reserve(thresholds.size());
    for (const Threshold& threshold : thresholds)
        face.value.push_back(price[threshold.state] / scale);
    return face;
}

LinkSolution OccupancyChain::bestRule(std::span<const CallClass> classes,
                                      std::span<const double> startingPrice) const {
    return solveLink(classes, capacity_, startingPrice);
}

double OccupancyChain::gainCeiling(std::span<const CallClass> classes, std::span<const double> price) const {
    if (std::ssize(price) != capacity_)
        throw std::invalid_argument("a link needs one price for each state that has room");
    return trunkline::gainCeiling(classes, price);
}

} // namespace trunkline
