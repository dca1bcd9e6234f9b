#pragma once

#include <cmath>

namespace trunkline {

/// A share below this is what sums and solvers leave of zero. No simulation could measure it: that would take
/// many billions of calls.
constexpr double negligibleShare = 1e-9;

inline double zeroIfNegligible(double share) {
    return std::abs(share) < negligibleShare ? 0 : share;
}

/// part / whole − 1, and exactly 0 where the two differ by rounding alone.
inline double excessOver(double part, double whole) {
    return zeroIfNegligible(part / whole - 1);
}

/// The share of the offered reward that is not earned; 0 where none is offered.
inline double lostShare(double reward, double offeredReward) {
    const double lost = offeredReward > 0 ? 1 - reward / offeredReward : 0;
    return lost < negligibleShare ? 0 : lost;
}

} // namespace trunkline
