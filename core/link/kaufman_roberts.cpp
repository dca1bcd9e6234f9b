#include "core/link/kaufman_roberts.h"

#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <stdexcept>

namespace trunkline {
namespace {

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

/// The recursion's terms q(0), q(1), … from q(0) = 1, each divided by exp(logScale).
///
/// Every term is positive, so the recursion is stable. It spans more powers of ten than a double does, so it
/// is rescaled on the way, and the terms that have fallen to 0 are not visited again.
class Weights {
public:
    std::vector<double> scaled{1};
    double logScale = 0;

    /// Adds a term, for the loads that are admitted into its state. Returns what all were then divided by.
    double extend(std::span<const SizedLoad> loads) {
        constexpr double rescaledAbove = 1e100;
        constexpr double droppedBelow = 1e-300; // Subnormal numbers are slow.
        const int n = static_cast<int>(scaled.size());
        double sum = 0;
        for (const SizedLoad& each : loads)
            sum += each.size <= n ? each.load * each.size * scaled[n - each.size] : 0;
        const double term = scaled.emplace_back(sum < droppedBelow ? 0 : sum / n);
        if (term <= rescaledAbove)
            return 1;
        for (int lower = firstKept_; lower <= n; ++lower)
            scaled[lower] /= term;
        for (; scaled[firstKept_] < droppedBelow; ++firstKept_)
            scaled[firstKept_] = 0;
        logScale += std::log(term);
        return term;
    }

    void extendTo(int last, std::span<const SizedLoad> loads) {
        scaled.reserve(std::max(0, last) + 1);
        while (std::ssize(scaled) <= last)
            extend(loads);
    }

private:
    int firstKept_ = 0;
};

Weights weigh(std::span<const SizedLoad> loads, int capacity) {
    Weights weights;
    weights.extendTo(capacity, bySize(loads, capacity));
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

// The terms do not depend on the capacity, so one pass tries every capacity. Bisection would not do: one more
// circuit can raise the blocking, by letting in a smaller call.
int kaufmanRobertsCircuits(std::span<const SizedLoad> loads, double blocking) {
    const std::vector<SizedLoad> merged = bySize(loads, std::numeric_limits<int>::max());
    if (merged.empty())
        return 0;
    const int largest = merged.back().size; // Its calls are lost most often.
    Weights weights;
    const std::vector<double>& q = weights.scaled;
    double total = 1;
    double withRoom = 0;
    for (int capacity = 1; capacity <= limits::circuits; ++capacity) {
        const double scale = weights.extend(merged);
        total = total / scale + q.back();
        if (capacity < largest)
            continue;
        withRoom = withRoom / scale + q[capacity - largest];
        constexpr double cancellation = 1e-9; // The difference is quick but rough, and the sum exact.
        if (total - withRoom <= (blocking + cancellation) * total &&
            std::reduce(q.end() - largest, q.end()) <= blocking * total)
            return capacity;
    }
    throw InputError("this traffic needs more than " + countText(limits::circuits, "circuit") +
                     " for a blocking of " + exactText(blocking));
}

std::vector<double> reservedOccupancyAtMost(std::span<const SizedLoad> favoured,
                                            std::span<const SizedLoad> others, int capacity, int reserve) {
    std::vector<SizedLoad> all(favoured.begin(), favoured.end());
    all.insert(all.end(), others.begin(), others.end());
    Weights weights;
    weights.extendTo(capacity - reserve, bySize(all, capacity));
    weights.extendTo(capacity, bySize(favoured, capacity));
    std::vector<double> atMost = std::move(weights.scaled);
    std::partial_sum(atMost.begin(), atMost.end(), atMost.begin());
    const double total = atMost.back();
    for (double& chance : atMost)
        chance /= total;
    return atMost;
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
