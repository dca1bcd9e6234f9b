#include "core/bounds/floor/circuits_needed.h"

#include "core/link/erlang.h"
#include "core/link/kaufman_roberts.h"
#include "core/support/limits.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

namespace trunkline {
namespace {

/// Allowed losses are raised by this factor, so that rounding never asks for a circuit too many.
constexpr double benefitOfDoubt = 1 + 1e-9;

/// Some of the captives, measured in circuits.
struct Group {
    double load = 0;
    double allowedLoss = 0;
    int unit = 0; ///< The greatest common divisor of the sizes.

    void add(const CaptiveCalls& calls) {
        load += calls.load * calls.size;
        allowedLoss += calls.load * calls.size * calls.target;
        unit = std::gcd(unit, calls.size);
    }

    /// Beyond this the formulas are slow or refuse, and add next to nothing to the mean.
    bool isVast() const { return load > 10.0 * limits::circuits; }

    /// Calls with one holding time lose no less than if they came one unit at a time.
    double byErlang() const {
        if (isVast())
            return 0;
        return static_cast<double>(unit) * erlangCircuits(load / unit, benefitOfDoubt * allowedLoss / load);
    }
};

/// The calls in progress are among those offered, so C circuits lose at least E(offered − C)⁺.
double byOfferedCalls(std::span<const CaptiveCalls> captives, const Group& all) {
    std::vector<SizedLoad> loads;
    double variance = 0;
    int largest = 0;
    for (const CaptiveCalls& calls : captives) {
        const int size = calls.size / all.unit;
        loads.push_back({calls.load, size});
        variance += calls.load * size * size;
        largest = std::max(largest, size);
    }
    // The offered calls are those of a link so large that it loses none.
    constexpr double reach = 12; // Standard deviations, and largest calls: the tail is below rounding.
    const std::vector<double> law = sharedOccupancy(
        loads, static_cast<int>(all.load / all.unit + reach * (std::sqrt(variance) + largest)));
    const double allowed = benefitOfDoubt * all.allowedLoss / all.unit;
    double tail = 0;
    double excess = 0;
    for (auto units = std::ssize(law) - 1; units > 0; --units) {
        tail += law[units];
        excess += tail; // Over one unit fewer.
        if (excess > allowed)
            return static_cast<double>(units * all.unit);
    }
    return 0;
}

} // namespace

double leastCircuits(std::span<const CaptiveCalls> captives) {
    // Any subset of the captives gives a bound. A size or a target of 0 in a key stands for all.
    Group all;
    std::map<std::tuple<double, int, double>, Group> groups;
    double least = 0;
    bool alike = true;
    for (const CaptiveCalls& calls : captives) {
        all.add(calls);
        groups[{calls.holdingTime, 0, 0}].add(calls);
        groups[{calls.holdingTime, calls.size, 0}].add(calls);
        groups[{calls.holdingTime, calls.size, calls.target}].add(calls);
        least = std::max<double>(least, calls.size);
        alike = alike && calls.size == captives[0].size && calls.holdingTime == captives[0].holdingTime;
    }
    double lastLoad = 0;
    for (const auto& [key, group] : groups)
        if (std::exchange(lastLoad, group.load) != group.load)
            least = std::max(least, group.byErlang());
    if (!alike && !all.isVast())
        least = std::max(least, byOfferedCalls(captives, all));
    return std::max(least, std::ceil((all.load - all.allowedLoss) / benefitOfDoubt));
}

} // namespace trunkline
