#pragma once

#include <span>
#include <vector>

namespace trunkline {

/// Calls offered to one link, of which the share `acceptance` is to be admitted.
struct AdmittedClass {
    double load = 0;
    double acceptance = 0;
};

/// Admit always below `state`, with probability `fraction` in it, and never above.
struct Threshold {
    int state = 0;
    double fraction = 0;

    double admits(int occupancy) const { return occupancy < state ? 1 : occupancy == state ? fraction : 0; }
};

struct AdmissionRule {
    std::vector<double> occupancy;     ///< y(n) for n = 0 … C; far tails underflow to 0.
    std::vector<Threshold> thresholds; ///< One for each class: x(n, r)/y(n), without the 0/0.
    double room = 1;                   ///< Y(C−1). The acceptances are achievable if none exceeds it.
};

/// Serves the given acceptances by admitting each class in the lowest states, which leaves the most room.
/// A class that asks for more than `room` is admitted whenever a circuit is free.
AdmissionRule admitInLowestStates(std::span<const AdmittedClass> classes, int capacity);

} // namespace trunkline
