#include "core/support/json.h"

#include <cmath>

namespace trunkline {

Json::Json(double value) {
    if (std::isfinite(value)) {
        kind = Kind::Number;
        text = exactText(value + 0.0);
    }
}

Json Json::array() {
    return std::vector<Json>();
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
    Json result;
    result.kind = Kind::Object;
    for (const auto& [key, value] : members)
        result.add(key, value);
    return result;
}

Json& Json::add(std::string_view key, Json value) {
    keys.emplace_back(key);
    items.push_back(std::move(value));
    return *this;
}

const Json* Json::find(std::string_view key) const {
    for (std::size_t index = 0; index < keys.size(); ++index)
        if (keys[index] == key)
            return &items[index];
    return nullptr;
}

Json cellJson(const Cell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell))
        return *text;
    if (const auto* count = std::get_if<std::int64_t>(&cell))
        return *count;
    const auto* value = std::get_if<double>(&cell);
    return value ? Json(*value) : Json();
}

Json tableJson(const Table& table) {
    Json list = Json::array();
    for (const std::vector<Cell>& row : table.rows) {
        list.append(Json::object());
        for (std::size_t column = 0; column < table.columns.size(); ++column)
            list.items.back().add(table.columns[column].key,
                                  column < row.size() ? cellJson(row[column]) : Json());
    }
    return list;
}

} // namespace trunkline
