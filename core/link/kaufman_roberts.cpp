#include "core/link/kaufman_roberts.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <stdexcept>

namespace trunkline {
namespace {

/// The recursion's terms q(0 … C), from q(0) = 1, each divided by exp(logScale).
struct Weights {
    std::vector<double> scaled;
    double logScale = 0;
};

/// The loads that fit, one for each size, in rising order of size.
std::vector<SizedLoad> bySize(std::span<const SizedLoad> loads, int capacity) {
    std::map<int, double> sums;
    for (const SizedLoad& each : loads) {
        if (each.size < 1 || capacity < 0)
            throw std::invalid_argument("a call's size is below 1, or a link's capacity is negative");
        if (each.load > 0 && each.size <= capacity)
            sums[each.size] += each.load;
    }
    std::vector<SizedLoad> merged;
    merged.reserve(sums.size());
    for (const auto& [size, load] : sums)
        merged.push_back({load, size});
    return merged;
}

// Every term is positive, so the recursion is stable. It spans more powers of ten than a double does, so it
// is rescaled on the way, and the terms that have fallen to 0 are not visited again.
Weights weigh(std::span<const SizedLoad> loads, int capacity) {
    constexpr double rescaledAbove = 1e100;
    constexpr double droppedBelow = 1e-300; // Subnormal numbers are slow.
    const std::vector<SizedLoad> merged = bySize(loads, capacity);
    Weights weights{std::vector<double>(capacity + 1)};
    std::vector<double>& q = weights.scaled;
    q[0] = 1;
    int firstKept = 0;
    for (int n = 1; n <= capacity; ++n) {
        double sum = 0;
        for (const SizedLoad& each : merged)
            sum += each.size <= n ? each.load * each.size * q[n - each.size] : 0;
        q[n] = sum < droppedBelow ? 0 : sum / n;
        if (const double scale = q[n]; scale > rescaledAbove) {
            for (int lower = firstKept; lower <= n; ++lower)
                q[lower] /= scale;
            for (; q[firstKept] < droppedBelow; ++firstKept)
                q[firstKept] = 0;
            weights.logScale += std::log(scale);
        }
    }
    return weights;
}

} // namespace

std::vector<double> sharedOccupancy(std::span<const SizedLoad> loads, int capacity) {
    std::vector<double> occupancy = weigh(loads, capacity).scaled;
    const double total = std::accumulate(occupancy.begin(), occupancy.end(), 0.0);
    for (double& chance : occupancy)
        chance /= total;
    return occupancy;
}

std::vector<double> kaufmanRoberts(std::span<const SizedLoad> loads, int capacity) {
    std::vector<double> atLeast = sharedOccupancy(loads, capacity);
    std::partial_sum(atLeast.rbegin(), atLeast.rend(), atLeast.rbegin());
    std::vector<double> blocking;
    blocking.reserve(loads.size());
    for (const SizedLoad& each : loads)
        blocking.push_back(each.size > capacity ? 1 : std::min(1.0, atLeast[capacity - each.size + 1]));
    return blocking;
}

// X is compound Poisson, so P(X = n) = q(n) exp(−Σ a), and the mean is C less the mean of (C − X)⁺.
double fluidCarried(std::span<const SizedLoad> loads, int capacity) {
    double calls = 0;
    double circuits = 0;
    for (const SizedLoad& each : bySize(loads, capacity)) {
        calls += each.load;
        circuits += each.load * each.size;
    }
    const Weights weights = weigh(loads, capacity);
    double idle = 0;
    for (int n = 0; n < capacity; ++n)
        idle += (capacity - n) * weights.scaled[n];
    // The relative error grows with the steps of the recursion and with the exponent. It is given away.
    const double rounding = 1e-15 * (capacity + calls + 10);
    idle = std::exp(std::log(idle) + weights.logScale - calls) * std::max(0.0, 1 - rounding);
    return std::min(circuits, capacity - idle);
}

} // namespace trunkline
