#pragma once

#include "core/support/table.h"

#include <string_view>

/// Tables made from other tables. Columns go by their keys, never by their places.
namespace trunkline {

/// Throws std::out_of_range where there is no such column.
std::size_t columnIndex(const Table& table, std::string_view key);

/// Only these columns, in this order.
Table withColumns(const Table& table, const std::vector<std::string_view>& keys);

/// All but these columns, which it need not have.
Table withoutColumns(const Table& table, const std::vector<std::string>& keys);

/// Tables with the same columns, one below another. A new first column holds the name of each row's table.
Table stackedTables(const std::vector<Table>& tables, const Column& nameColumn,
                    const std::vector<std::string>& names);

} // namespace trunkline
