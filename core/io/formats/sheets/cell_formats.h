#pragma once

#include "core/io/text/element.h"

/// What the number formats of a workbook say about its numbers.
namespace trunkline {

struct CellFormat {
    bool showsDate = false;
    bool showsTime = false;
    std::string unit; ///< The "Gbps" of 0 "Gbps".
};

/// For each style in a workbook's styles part.
std::vector<CellFormat> cellFormatsOf(const Element& styles);

/// A count of days as "2024-05-01", "08:15:00" or both. A format without a date may show over 24 hours.
std::string timeText(double days, const CellFormat& format, bool from1904);

/// With the characters that a workbook writes as "_x000D_" put back.
std::string withoutCellEscapes(const std::string& text);

} // namespace trunkline
