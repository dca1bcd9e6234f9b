#include "core/io/formats/quantities/quantity_column.h"
#include "core/io/formats/raw/direction.h"
#include "core/io/formats/sheets/sheet.h"
#include "core/io/text/strings.h"

#include <algorithm>

// Where a list starts in a sheet, and what its columns are called.
namespace trunkline {
namespace {

bool isAmountCell(std::string_view text) {
    return isWrittenNumber(text) || endsInUnit(text);
}

bool isBracketed(std::string_view text) {
    return text.size() > 1 &&
           ((text.front() == '(' && text.back() == ')') || (text.front() == '[' && text.back() == ']'));
}

/// Whether a cell in a row of units says that its column has none.
bool isNoUnit(std::string_view text) {
    return text.empty() ||
           isAmong(lowerCase(text),
                   "- – — [-] (-) [] () none n/a unit units unit: units: text name string id node");
}

/// A row under the headings that holds no link or demand, but the units of the columns.
bool isRowOfUnits(const SheetRow& row, const SheetRow& headings) {
    const auto isEnd = [&](Role role) {
        const std::string& text = row.cell(findRole(headings.cells, role));
        return !isNoUnit(text) && !isBracketed(text);
    };
    const auto holdsUnit = [&](Role role, Measured measured) {
        return parseUnit(row.cell(findRole(headings.cells, role)), measured).isKnown();
    };
    const bool isSetOff =
        (!isEnd(Role::From) && !isEnd(Role::To)) ||
        (std::ranges::none_of(row.cells, endsInUnit) &&
         (holdsUnit(Role::Capacity, Measured::Capacity) || holdsUnit(Role::Rate, Measured::Traffic)));
    return isSetOff && row.cells.size() <= headings.cells.size() &&
           std::ranges::none_of(row.cells, isWrittenNumber);
}

void addUnitsToHeadings(const SheetRow& units, SheetRow& headings) {
    for (std::size_t column = 0; column < units.cells.size(); ++column)
        if (const std::string& unit = units.cells[column]; !isNoUnit(unit))
            headings.cells[column] += isBracketed(unit) ? " " + unit : " (" + unit + ")";
}

/// In "A -> B: 10" the colon is no part of the name.
Sheet withoutColons(Sheet sheet) {
    for (SheetRow& row : sheet.rows)
        if (row.cells.size() > 3 && row.cells[2].ends_with(':'))
            row.cells[2].pop_back();
    return sheet;
}

} // namespace

bool readHeadedList(const Sheet& sheet, const ReadOptions& options, RawNetwork& raw) {
    // A title such as "From, to" or a link from A to B may look like headings, so the fullest such row wins.
    std::optional<int> header;
    for (int index = 0; index < std::min<int>(headingSearchRows, sheet.rows.size()); ++index) {
        const SheetRow& row = sheet.rows[index];
        if (isHeadingRow(row) && std::none_of(row.cells.begin(), row.cells.end(), isWrittenNumber) &&
            (!header ||
             (row.cells.size() > sheet.rows[*header].cells.size() && findRole(row.cells, Role::Capacity))))
            header = index;
    }
    if (!header)
        return false;
    SheetRow headings = sheet.rows[*header];
    if (headings.cells.size() == 2 && headings.cells[0].size() == 1)
        return false; // "A, B" is a link.
    noteRowsAbove(sheet, *header, raw);
    int first = *header + 1;
    if (first < std::ssize(sheet.rows) && !isExportHeading(headings) &&
        isRowOfUnits(sheet.rows[first], headings)) {
        raw.notices.push_back("Read " + std::string(raw.place.unit) + " " +
                              std::to_string(sheet.rows[first].line) + " as the units of the columns.");
        addUnitsToHeadings(sheet.rows[first++], headings);
    }
    return readList(sheet, first, headings, options, raw);
}

bool readBareList(const Sheet& sheet, const ReadOptions& options, RawNetwork& raw) {
    constexpr std::size_t mostColumns = 8;
    const std::size_t width = sheet.rows.empty() ? 0 : sheet.rows.back().cells.size();
    if (width < 2 || width > mostColumns)
        return false;
    const bool hasArrows = width > 2 && wayOfArrow(sheet.rows.back().cells[1]);
    const int secondEnd = hasArrows ? 2 : 1;
    const auto fits = [&](const SheetRow& row) {
        return row.cells.size() == width &&
               std::all_of(row.cells.begin() + secondEnd + 1, row.cells.end(), isAmountCell);
    };
    const auto first = std::find_if(sheet.rows.begin(), sheet.rows.end(), fits);
    const int above = static_cast<int>(first - sheet.rows.begin());
    if (2 * above >= std::ssize(sheet.rows) || above > headingSearchRows ||
        !std::all_of(first, sheet.rows.end(), fits))
        return false;

    // Names beside numbers alone are a broken matrix, or a list that lacks a column.
    const auto isNamed = [&](int column) {
        return std::any_of(first, sheet.rows.end(),
                           [&](const SheetRow& row) { return !isWrittenNumber(row.cells[column]); });
    };
    if (isNamed(0) != isNamed(secondEnd))
        return false;

    SheetRow headings{0, {"from", "to"}};
    if (hasArrows)
        headings.cells.insert(headings.cells.begin() + 1, "direction");
    while (headings.cells.size() < width)
        headings.cells.push_back("column " + std::to_string(headings.cells.size() + 1));
    noteRowsAbove(sheet, above, raw);
    if (hasArrows)
        return readList(withoutColons(sheet), above, headings, options, raw);
    raw.notices.emplace_back(
        "There are no known headings, so the first two columns were read as the ends of links.");
    return readList(sheet, above, headings, options, raw);
}

} // namespace trunkline
