#pragma once

#include <cstdint>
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

/// A share as a percentage: "1.39%".
std::string percentText(double share, int digits = 3);

/// With thousands separators: "1,000,000".
std::string groupedText(std::int64_t value);

/// "1 link", "2,000 links".
std::string countText(std::int64_t count, std::string_view noun);

} // namespace trunkline
