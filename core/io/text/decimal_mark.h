#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Numbers as people write them, in files and in the window: 1234.5, 1,234.5, 1.234,5, 1 234,5 or 1,2E+3.
namespace trunkline {

enum class DecimalMark : char { Point = '.', Comma = ',' };

/// The text as a program writes it, if it is a finite number under this mark.
std::optional<std::string> plainSpelling(std::string_view original, DecimalMark decimalMark);

/// Whether it is one under either.
bool isWrittenNumber(std::string_view text);

/// The mark, if it is a number under just one. "1,234" and "12" show none.
std::optional<DecimalMark> markShownBy(std::string_view text);

} // namespace trunkline
