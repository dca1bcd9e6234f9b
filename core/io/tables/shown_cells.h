#pragma once

#include "core/support/table.h"

#include <string_view>

/// What the forms of a table that are for people share.
namespace trunkline {

/// Whether the column holds a number, and so is aligned on the right.
bool isNumeric(const Table& table, std::size_t column);

/// The headings, then the rows, as people read them.
std::vector<std::vector<std::string>> shownCells(const Table& table, std::string (*escape)(std::string_view));

} // namespace trunkline
