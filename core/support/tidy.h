#pragma once

#include <array>
#include <charconv>

namespace trunkline {

/// A value that is worked out from inputs, such as 1/μ, without the rounding error in its last digits.
inline double tidied(double value) {
    constexpr int digits = 12;
    std::array<char, 32> text{};
    const auto written =
        std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, digits);
    std::from_chars(text.data(), written.ptr, value);
    return value;
}

} // namespace trunkline
