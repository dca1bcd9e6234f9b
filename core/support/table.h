#pragma once

#include "core/support/text.h"

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace trunkline {

/// Empty, text, a measurement or a count. Text stays text in every export.
using Cell = std::variant<std::monostate, std::string, double, std::int64_t>;

struct Column {
    std::string key;                       ///< For scripts, in CSV and JSON: "half_width".
    std::string heading;                   ///< For people: "± 95%".
    int digits = 6;                        ///< Significant figures for people; scripts get them all.
    bool percent = false;                  ///< People see the share as a percentage.
    Rounding rounding = Rounding::Nearest; ///< For people: up for a ceiling, and down for a floor.
};

/// A result in rows. The terminal, the window, the report and every export show the same one.
struct Table {
    std::string title;
    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows;
};

/// A cell as people read it.
std::string cellText(const Cell& cell, const Column& column);

} // namespace trunkline
