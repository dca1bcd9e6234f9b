#pragma once

#include "core/io/formats/raw_network.h"

namespace trunkline {

struct SheetRow {
    int line = 0;
    std::vector<std::string> cells; ///< Trimmed; the last is not empty.

    /// Empty beyond the row's end, or for no column.
    const std::string& cell(std::optional<int> column) const;
};

/// The rows of a CSV file or a worksheet that are not blank.
struct Sheet {
    std::vector<SheetRow> rows;
    char separator = 0; ///< 0 in a workbook, where a number has one spelling.

    void addRow(SheetRow row);
};

/// Rows beyond this many are not searched for headings.
constexpr int headingSearchRows = 40;

/// Whether the row names the two ends of a link or a demand.
bool isHeadingRow(const SheetRow& row);

/// Each adds the sheet's content to `raw`, or returns false if the sheet does not have that shape.
bool readMatrix(const Sheet& sheet, const ReadOptions& options, RawNetwork& raw);
bool readHeadedList(const Sheet& sheet, const ReadOptions& options, RawNetwork& raw);
bool readBareList(const Sheet& sheet, const ReadOptions& options, RawNetwork& raw);

/// The node with this name, which is added if it is new.
int namedNode(RawNetwork& raw, std::string_view name, int line);

/// Whether a row's or a column's label is "Total" or the like.
bool isTotal(std::string_view label);

/// Says so, if the sheet has a title or other rows above `row`.
void noteRowsAbove(const Sheet& sheet, int row, RawNetwork& raw);

/// Reads numbers as people write them: 1234.5, 1,234.5, 1.234,5, 1 234,5 or 1,2E+3. A sheet has one decimal
/// mark, which any unambiguous number gives away.
class SheetNumbers {
public:
    SheetNumbers(const Sheet& sheet, const ReadOptions& options, RawNetwork& raw);

    /// To be called for every number before any is read.
    void survey(std::string_view text, int line);

    /// As a program writes it; other text comes back as it was. Throws InputError where it is ambiguous.
    std::string plain(const std::string& text, int line);

    /// Whether it is a number under either decimal mark.
    static bool isNumber(std::string_view text);

private:
    char markFor(const std::string& text, int line);

    RawNetwork& raw_;
    char separator_;
    char mark_;
    std::string evidence_; ///< What settled the mark.
};

} // namespace trunkline
