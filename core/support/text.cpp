#include "core/support/text.h"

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
    // "5e-05%" is hard on the eye, so a percentage goes without an exponent for as long as that is readable.
    constexpr double smallestPlain = 1e-8;
    const double percent = 100 * share;
    std::string text = significantText(percent, digits);
    if (std::abs(percent) >= smallestPlain && text.find("e-") != std::string::npos) {
        double shown = 0;
        std::from_chars(text.data(), text.data() + text.size(), shown);
        text = toText(shown, std::chars_format::fixed);
    }
    return text + "%";
}

double rounded(double value, int digits, Rounding rounding) {
    if (rounding == Rounding::Nearest || !std::isnormal(value))
        return value;
    const double exponent = std::floor(std::log10(std::abs(value))) + 1 - digits;
    const bool keepsWholeDigits = std::abs(value) < 1e15;
    const double step = std::pow(10.0, keepsWholeDigits ? std::min(0.0, exponent) : exponent);
    // The last bits of a double are noise: 0.1 + 0.2 is not to be rounded up to 0.31.
    const double noise = 1e-14 * std::abs(value / step);
    return step *
           (rounding == Rounding::Up ? std::ceil(value / step - noise) : std::floor(value / step + noise));
}

std::string significantText(double value, int digits, Rounding rounding) {
    return significantText(rounded(value, digits, rounding), digits);
}

std::string percentText(double share, int digits, Rounding rounding) {
    return percentText(rounded(100 * share, digits, rounding) / 100, digits);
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

std::string someNames(std::int64_t count, const std::function<std::string(int)>& name) {
    constexpr std::int64_t shown = 3;
    std::string names;
    for (int index = 0; index < std::min(shown, count); ++index)
        names += (index > 0 ? ", " : "") + name(index);
    return count > shown ? names + " and " + groupedText(count - shown) + " more" : names;
}

} // namespace trunkline
