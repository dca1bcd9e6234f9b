#include "core/bounds/pools/joint_levels.h"

#include "core/bounds/pools/erlang_tail.h"
#include "core/bounds/pools/joint_tail.h"
#include "core/link/kaufman_roberts.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <tuple>

namespace trunkline {
namespace {

// The levels span three and a half standard deviations, in which a price falls to a small part of its top.
constexpr int levelsToADeviation = 9;
constexpr int mostLevels = 33;

/// The shared calls are taken to be at most some number, and the times when they are more are paid for. That
/// number is chosen to make the payment this share of a pool's own tail.
constexpr double shareForExceptions = 0.005;

/// The powers that are tried in the Hölder bound are the multiples of one over this. Below a quarter, a
/// pool adds little to what the other says alone.
constexpr int powerSteps = 32;
constexpr int lowestPowerStep = powerSteps / 4;

/// A sweep does what the network would in 1/(2C) of a holding time or so. Fewer than these do not beat the
/// Hölder bound, and more change little.
constexpr double fewestSweepsForACircuit = 0.5;
constexpr double mostSweepsForACircuit = 2;

/// One of the two pools.
struct PoolSide {
    PoolSide(const RoutedNetwork& network, const Pool& pool)
        : levels(pool.capacity, captiveLoad(network, pool)), tail(captiveLoad(network, pool), pool.capacity) {
    }

    template <class Function>
    std::vector<double> byLevel(const Function& ofOccupancy) const {
        std::vector<double> values(levels.count());
        for (int level = 0; level < levels.count(); ++level)
            values[level] = ofOccupancy(levels.lowest(level));
        return values;
    }

    OccupancyLevels levels;
    ErlangTail tail;
};

/// Calls `change(entry, x, y)` for each entry of a table, with the numbers for its row and its column.
template <class Change>
void forEntries(std::vector<double>& table, std::span<const double> rows, std::span<const double> columns,
                const Change& change) {
    auto entry = table.begin();
    for (const double row : rows)
        for (const double column : columns)
            change(*entry++, row, column);
}

/// The fewest shared calls that those in progress exceed by a mean below `allowance`, and that mean. They are
/// among the calls that would be in progress if none were lost, a Poisson count.
std::pair<SharedCalls, double> limitSharedCalls(double load, int capacity, double allowance) {
    if (load >= capacity)
        return {{load, capacity}, 0};
    // The count exceeds this first limit by a mean below the second number.
    SharedCalls shared{load, static_cast<int>(load + 7 * std::sqrt(load)) + 14};
    double meanBeyond = 1e-9;
    const std::vector<double> chance = sharedOccupancy(std::array{SizedLoad{load}}, shared.most);
    for (double atLeast = meanBeyond; shared.most > 0; --shared.most) {
        atLeast += chance[shared.most];
        if (meanBeyond + atLeast >= allowance)
            break;
        meanBeyond += atLeast;
    }
    return {shared, meanBeyond};
}

/// F₁^θ₁ F₂^θ₂, at the best powers that the shared calls allow: a closed form for what JointTail computes.
std::vector<double> holderCeiling(const PoolSide& first, const PoolSide& second, const SharedCalls& shared) {
    const auto power = [](int step) { return static_cast<double>(step) / powerSteps; };
    const auto strain = [&](const PoolSide& side, int step) {
        return side.tail.strain(power(step), shared.load, shared.most);
    };
    std::vector<double> table(first.levels.count() * second.levels.count(), 1.0);
    // A higher power for one pool leaves a lower one for the other.
    for (int firstStep = lowestPowerStep, secondStep = powerSteps - 1; firstStep < powerSteps; ++firstStep) {
        const double firstStrain = strain(first, firstStep);
        while (secondStep >= lowestPowerStep && !(firstStrain * strain(second, secondStep) <= 4))
            --secondStep;
        if (secondStep < lowestPowerStep)
            break;
        forEntries(table, first.byLevel([&](int n) { return first.tail.factor(n, power(firstStep)); }),
                   second.byLevel([&](int n) { return second.tail.factor(n, power(secondStep)); }),
                   [](double& entry, double row, double column) { entry = std::min(entry, row * column); });
    }
    return table;
}

/// The Hölder bound, lowered by the sweeps that `work` allows, plus the payment for exceptions.
std::vector<double> balanceCeiling(const PoolSide& first, const PoolSide& second, double sharedLoad,
                                   double work) {
    const int circuits = std::max(first.tail.capacity(), second.tail.capacity());
    const double allowance = shareForExceptions * std::sqrt(first.tail.lostLoad() * second.tail.lostLoad());
    SharedCalls shared;
    double meanBeyond = 0;
    std::tie(shared, meanBeyond) = limitSharedCalls(sharedLoad, circuits, allowance);

    std::vector<double> table = holderCeiling(first, second, shared);
    const double affordable = work / (1 + JointTail::sweepWork(first.tail, second.tail));
    if (affordable >= fewestSweepsForACircuit * circuits) {
        const JointTail tail(first.tail, second.tail, shared,
                             static_cast<int>(std::min(affordable, mostSweepsForACircuit * circuits)));
        forEntries(table, first.byLevel([&](int n) { return first.tail.capacity() - n; }),
                   second.byLevel([&](int n) { return second.tail.capacity() - n; }),
                   [&](double& entry, double row, double column) {
                       entry = std::min(entry, tail.atMost(static_cast<int>(row), static_cast<int>(column)));
                   });
    }
    forEntries(
        table, first.byLevel([&](int n) { return first.tail.atLeast(n) / first.tail.lostLoad(); }),
        second.byLevel([&](int n) { return second.tail.atLeast(n) / second.tail.lostLoad(); }),
        [&](double& entry, double row, double column) { entry += meanBeyond * std::min(row, column); });
    return table;
}

} // namespace

OccupancyLevels::OccupancyLevels(int capacity, double load)
    : capacity_(capacity),
      width_(1 + static_cast<int>(std::sqrt(std::min<double>(load, capacity)) / levelsToADeviation)),
      count_(std::min(mostLevels, 1 + (capacity + width_ - 1) / width_)) {}

JointLevels::JointLevels(const RoutedNetwork& network, const Pool& first, const Pool& second, double work) {
    const PoolSide rows(network, first);
    const PoolSide columns(network, second);
    columns_ = columns.levels.count();
    chance_ = balanceCeiling(rows, columns, sharedLoad(network, first, second), work);
    forEntries(chance_, rows.byLevel([&](int n) { return rows.tail.atLeast(n); }),
               columns.byLevel([&](int n) { return columns.tail.atLeast(n); }),
               [](double& entry, double row, double column) {
                   entry = std::min({entry, row, column});
               });
}

} // namespace trunkline
