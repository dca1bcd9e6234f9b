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

/// "9,226" or "1204.5".
inline std::string costText(double cost, Rounding rounding = Rounding::Nearest) {
    constexpr int digits = 6;
    constexpr double largestWhole = 1e15;
    const double shown = cost == std::floor(cost) ? cost : rounded(cost, digits, rounding);
    return shown == std::floor(shown) && shown < largestWhole ? groupedText(static_cast<std::int64_t>(shown))
                                                              : significantText(shown, digits);
}

/// One call in ten billion. A smaller share that comes of a subtraction from 1 is mostly rounding error.
constexpr double roundingErrorShare = 1e-10;

inline double zeroIfNegligible(double share) {
    return std::abs(share) < roundingErrorShare ? 0 : share;
}

} // namespace trunkline
