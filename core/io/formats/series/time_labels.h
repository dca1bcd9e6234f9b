#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Times of day and dates in the names of periods.
namespace trunkline {

/// Whether it holds something like "08:15", "8 pm" or "2024-05-01".
bool looksLikeTime(std::string_view label);

/// A period's name, from a cell: "08:15" for "08:15:00", and a date and time in UTC for Unix's seconds.
std::string periodLabel(std::string_view cell);

/// The date and time alone: "08:00" of "Traffic 08:00 (CCS)".
std::string timeInHeading(std::string_view heading);

/// The name of the hour in which a period starts: "Mon 08:00" for "Mon 8:15", "tm-20050504-15:00" for
/// "tm-20050504-1530". Unset where the label has no time of day.
std::optional<std::string> hourOf(std::string_view label);

} // namespace trunkline
