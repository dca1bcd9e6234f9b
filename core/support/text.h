#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

/// Numbers as text, the same in every locale.
namespace trunkline {

/// The shortest text that reads back as the same double.
std::string exactText(double value);

/// With `decimals` places: "153.53".
std::string fixedText(double value, int decimals);

/// With at most `digits` significant figures and no trailing zeros; whole digits are never dropped.
std::string significantText(double value, int digits = 4);

/// A ceiling is shown rounded up and a floor rounded down, so that each stays true.
enum class Rounding { Nearest, Up, Down };

/// The number that significantText would show if it rounded in this direction.
double rounded(double value, int digits, Rounding rounding);

/// A share as a percentage: "1.39%".
std::string percentText(double share, int digits = 3);

std::string significantText(double value, int digits, Rounding rounding);
std::string percentText(double share, int digits, Rounding rounding);

/// With thousands separators: "1,000,000".
std::string groupedText(std::int64_t value);

/// "1 link", "2,000 links".
std::string countText(std::int64_t count, std::string_view noun);

/// The first few of `count` names: "A, B, C and 12 more".
std::string someNames(std::int64_t count, const std::function<std::string(int)>& name);

} // namespace trunkline
