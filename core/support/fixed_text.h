#pragma once

#include "core/support/text.h"

#include <cmath>

namespace trunkline {

/// With `decimals` places, so that the numbers of a column line up, and rounded in the given direction.
inline std::string fixedText(double value, int decimals, Rounding rounding) {
    if (!std::isnormal(value))
        return fixedText(value, decimals);
    const int wholeDigits = 1 + static_cast<int>(std::floor(std::log10(std::abs(value))));
    return fixedText(rounded(value, wholeDigits + decimals, rounding), decimals);
}

} // namespace trunkline
