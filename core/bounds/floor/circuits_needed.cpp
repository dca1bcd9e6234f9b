#include "core/bounds/floor/circuits_needed.h"

#include "core/link/erlang.h"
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

/// The law of the units that the calls would hold if none were lost, up to a factor, by Panjer's recursion.
std::vector<double> offeredUnits(const std::map<int, double>& loadOfSize) {
    double mean = 0;
    double variance = 0;
    for (const auto& [size, load] : loadOfSize) {
        mean += load * size;
        variance += load * size * size;
    }
    constexpr double reach = 12; // Standard deviations, and largest calls: the tail is below rounding.
    const int largest = loadOfSize.rbegin()->first;
    std::vector<double> law(static_cast<std::size_t>(mean + reach * (std::sqrt(variance) + largest)));
    constexpr double tooLarge = 1e200;
    int firstLive = 0;
    law[0] = 1;
    for (int units = 1; units < std::ssize(law); ++units) {
        for (const auto& [size, load] : loadOfSize)
            law[units] += size <= units ? load * size * law[units - size] / units : 0;
        if (law[units] < tooLarge)
            continue;
        for (int earlier = firstLive; earlier <= units; ++earlier)
            law[earlier] /= tooLarge;
        while (law[firstLive] == 0)
            ++firstLive;
    }
    return law;
}

/// The calls in progress are among those offered, so C circuits lose at least E(offered − C)⁺.
double byOfferedCalls(std::span<const CaptiveCalls> captives, const Group& all) {
    std::map<int, double> loadOfSize;
    for (const CaptiveCalls& calls : captives)
        loadOfSize[calls.size / all.unit] += calls.load;
    const std::vector<double> law = offeredUnits(loadOfSize);
    const double allowed = benefitOfDoubt * all.allowedLoss / all.unit * std::reduce(law.begin(), law.end());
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

/// Walks down from the full state, each class being refused in the fullest states, and tells whether the
/// departures come to balance all that is admitted. The calls are in rising order of `refused`.
bool suffices(std::span<const ServedCalls> calls, double circuits, double carried) {
    constexpr double spent = 1e-4;        // A state this much rarer than those above it ends the walk.
    double above = calls.front().refused; // The probability of the states walked.
    double departures = circuits * above;
    double admittedLoad = 0; // Of the classes admitted in the present state.
    double refusedLoad = 0;
    std::size_t next = 0;
    for (int idle = 1; departures < carried; ++idle) {
        while (next < calls.size() && admittedLoad * calls[next].refused <= departures + refusedLoad) {
            admittedLoad += calls[next].load;
            refusedLoad += calls[next].load * calls[next].refused;
            ++next;
        }
        const double state = (departures + refusedLoad) / admittedLoad - above;
        if (idle >= circuits || state < spent * above)
            return false;
        above += state;
        departures += (circuits - idle) * state;
    }
    return true;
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

double estimateCircuits(std::span<ServedCalls> calls) {
    double carried = 0;
    for (const ServedCalls& each : calls)
        carried += each.load * (1 - each.refused);
    if (!(carried > 0))
        return 0;
    std::ranges::sort(calls, {}, &ServedCalls::refused);
    constexpr double mostSpare = 5; // In standard deviations: enough for a blocking of one in a million.
    constexpr int halvings = 9;     // To a hundredth of a standard deviation.
    double spare = mostSpare * (std::sqrt(carried) + 1);
    double tooFew = carried;
    for (int halving = 0; halving < halvings; ++halving) {
        spare /= 2;
        if (!suffices(calls, tooFew + spare, carried))
            tooFew += spare;
    }
    return tooFew + spare / 2;
}

bool seemEnough(double circuits, const ServedCalls& calls) {
    const double carried = calls.load * (1 - calls.refused);
    return circuits > carried && suffices({&calls, 1}, circuits, carried);
}

} // namespace trunkline
