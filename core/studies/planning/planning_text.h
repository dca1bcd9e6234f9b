#pragma once

#include "core/support/text.h"

#include <cmath>

/// How the planning studies show shares of calls.
namespace trunkline {

/// With all the figures that the user is likely to have typed: rounded down, it would claim more than was
/// met.
inline std::string targetText(double target) {
    return percentText(target, 6, Rounding::Up);
}

/// One call in ten billion. A smaller share that comes of a subtraction from 1 is mostly rounding error.
constexpr double roundingErrorShare = 1e-10;

inline double zeroIfNegligible(double share) {
    return std::abs(share) < roundingErrorShare ? 0 : share;
}

} // namespace trunkline
