#include "core/model/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace trunkline {
namespace {

template <class... Format>
std::string toText(double value, Format... format) {
    std::array<char, 400> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...).ptr};
}

} // namespace

std::string exactText(double value) {
    const bool plain = std::abs(value) >= 1e-5 && std::abs(value) < 1e15;
    return plain ? toText(value, std::chars_format::fixed) : toText(value);
}

std::string fixedText(double value, int decimals) {
    std::string text = toText(value, std::chars_format::fixed, std::clamp(decimals, 0, 40));
    const bool negativeZero = text.front() == '-' && text.find_first_not_of("-0.") == std::string::npos;
    return negativeZero ? text.substr(1) : text;
}

std::string significantText(double value, int digits) {
    const bool onlyWholeDigits = std::abs(value) >= std::pow(10.0, digits - 1) && std::abs(value) < 1e15;
    return onlyWholeDigits ? fixedText(value, 0) : toText(value + 0.0, std::chars_format::general, digits);
}

std::string percentText(double share, int digits) {
    return significantText(100 * share, digits) + "%";
}

std::string groupedText(std::int64_t value) {
    std::string text = std::to_string(value);
    for (auto place = std::ssize(text) - 3; place > (value < 0 ? 1 : 0); place -= 3)
        text.insert(place, ",");
    return text;
}

std::string countText(std::int64_t count, std::string_view noun) {
    return groupedText(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

} // namespace trunkline
