#include "core/support/table.h"

namespace trunkline {

std::string cellText(const Cell& cell, const Column& column) {
    if (const auto* text = std::get_if<std::string>(&cell))
        return *text;
    if (const auto* count = std::get_if<std::int64_t>(&cell))
        return groupedText(*count);
    if (const auto* value = std::get_if<double>(&cell))
        return column.percent ? percentText(*value, column.digits, column.rounding)
                              : significantText(*value, column.digits, column.rounding);
    return {};
}

} // namespace trunkline
