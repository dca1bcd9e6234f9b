#pragma once

#include <span>
#include <vector>

namespace trunkline {

/// `load` erlangs of calls that each hold `size` circuits.
struct SizedLoad {
    double load = 0;
    int size = 1;
};

/// y(0 … C) of a link that admits every call that fits, whatever the holding times. This is Kaufman and
/// Roberts's recursion, n y(n) = Σ a b y(n − b). Far tails underflow to 0.
std::vector<double> sharedOccupancy(std::span<const SizedLoad> loads, int capacity);

/// The share of each load's calls that such a link loses. With one size it is Erlang's formula.
std::vector<double> kaufmanRoberts(std::span<const SizedLoad> loads, int capacity);

/// The fewest circuits on which no load loses more than `blocking`. Throws InputError if a link may not have
/// so many.
int kaufmanRobertsCircuits(std::span<const SizedLoad> loads, double blocking);

/// The chance that at most n = 0 … C circuits are busy, where the other calls must leave `reserve` free. This
/// is Roberts's approximation, which runs the recursion with the loads that can enter each state. It is exact
/// with no reserve, and for one size and one holding time.
std::vector<double> reservedOccupancyAtMost(std::span<const SizedLoad> favoured,
                                            std::span<const SizedLoad> others, int capacity, int reserve);

/// The mean of min(C, X), where X is the circuits that would be busy if no call were lost. The calls in
/// progress are among those, so no admission rule keeps more circuits busy, whatever the holding times.
double fluidCarried(std::span<const SizedLoad> loads, int capacity);

} // namespace trunkline
