#include "core/support/table_shape.h"

#include <algorithm>
#include <stdexcept>

namespace trunkline {

std::size_t columnIndex(const Table& table, std::string_view key) {
    const auto found = std::ranges::find(table.columns, key, &Column::key);
    if (found == table.columns.end())
        throw std::out_of_range("the table has no column " + std::string(key));
    return found - table.columns.begin();
}

Table withColumns(const Table& table, const std::vector<std::string_view>& keys) {
    Table chosen{table.title, {}, std::vector<std::vector<Cell>>(table.rows.size())};
    chosen.columns.reserve(keys.size());
    for (const std::string_view key : keys) {
        const std::size_t column = columnIndex(table, key);
        chosen.columns.push_back(table.columns[column]);
        for (std::size_t row = 0; row < table.rows.size(); ++row)
            chosen.rows[row].push_back(table.rows[row].at(column));
    }
    return chosen;
}

Table withoutColumns(const Table& table, const std::vector<std::string>& keys) {
    std::vector<std::string_view> kept;
    for (const Column& column : table.columns)
        if (std::ranges::count(keys, column.key) == 0)
            kept.push_back(column.key);
    return withColumns(table, kept);
}

Table stackedTables(const std::vector<Table>& tables, const Column& nameColumn,
                    const std::vector<std::string>& names) {
    if (tables.empty())
        return {};
    Table all{.columns = tables.front().columns};
    all.columns.insert(all.columns.begin(), nameColumn);
    for (std::size_t index = 0; index < tables.size(); ++index)
        for (const std::vector<Cell>& row : tables[index].rows) {
            std::vector<Cell>& named = all.rows.emplace_back(1, names.at(index));
            named.insert(named.end(), row.begin(), row.end());
        }
    return all;
}

} // namespace trunkline
