#pragma once

#include "core/io/text/place.h"

#include <vector>

/// Rows of separated values, as in RFC 4180: those of files, and those of the clipboard.
namespace trunkline {

/// Cuts a row and its line end from the front of `text`, and moves `place` on. A space as the separator
/// stands for any run of blanks. Throws InputError for a stray quotation mark.
std::vector<std::string> takeCsvRow(std::string_view& text, char separator, Place& place);

/// Quoted if need be. Text that a spreadsheet would run as a formula, or would trim, gets apostrophes.
std::string csvText(const std::string& text);

/// Takes those apostrophes off again.
std::string_view unguardedCsvText(std::string_view field);

} // namespace trunkline
