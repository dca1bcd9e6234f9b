#include "core/io/formats/sheets/sheet.h"

#include "core/io/formats/headings.h"
#include "core/io/formats/quantities/settle.h"
#include "core/io/formats/quantities/unit_words.h"
#include "core/io/formats/readers.h"
#include "core/io/tables/table_file.h"
#include "core/io/text/strings.h"
#include "core/support/text.h"

#include <algorithm>

namespace trunkline {
namespace {

/// The text without its thousands separators and with a decimal point, if it is a number under `mark`.
std::optional<std::string> spelledWith(std::string_view original, char mark) {
    std::string text(original);
    if (original.find_first_not_of("0123456789.,") != std::string_view::npos) {
        for (const std::string_view separator : {"\u00a0", "\u202f", "\u2009", "\u2019", "'"})
            text = replaced(text, separator, " ");
        text = replaced(text, "\u2212", "-");
    }
    const std::size_t start = text.starts_with('-') || text.starts_with('+');
    const std::size_t end = std::min(text.find_first_of(std::string{mark, 'e', 'E'}), text.size());
    const std::string whole = text.substr(start, end - start);
    const char grouping = whole.find(' ') != std::string::npos ? ' ' : mark == '.' ? ',' : '.';
    const std::vector<std::string_view> groups = split(whole, grouping);
    if (groups.size() > 1) {
        // The groups between may have two digits, as in India.
        bool regular =
            !groups[0].empty() && groups[0].size() <= 3 && groups[0][0] != '0' && groups.back().size() == 3;
        for (std::size_t group = 1; group + 1 < groups.size(); ++group)
            regular &= groups[group].size() == 3 || (groups[group].size() == 2 && grouping == ',');
        if (!regular)
            return std::nullopt;
    }
    if (end < text.size() && text[end] == mark)
        text[end] = '.';
    else if (groups.size() > 1 && end < text.size())
        return std::nullopt; // Nobody groups the digits before an exponent.
    text.replace(start, whole.size(), replaced(whole, {&grouping, 1}, ""));
    return plainNumber(text) ? std::optional(text) : std::nullopt;
}

/// "A" for 0, and "AA" for 26.
std::string columnLetters(int column) {
    constexpr int letters = 26;
    return (column < letters ? "" : columnLetters(column / letters - 1)) +
           static_cast<char>('A' + column % letters);
}

bool hasMark(std::string_view text) {
    return text.find_first_of(".,") != std::string_view::npos;
}

} // namespace

const std::string& SheetRow::cell(std::optional<int> column) const {
    static const std::string blank;
    return column && *column < std::ssize(cells) ? cells[*column] : blank;
}

CellType SheetRow::type(std::optional<int> column) const {
    return column && *column < std::ssize(types) ? types[*column] : CellType::Text;
}

void Sheet::addRow(SheetRow row) {
    while (!row.cells.empty() && row.cells.back().empty())
        row.cells.pop_back();
    if (!row.cells.empty())
        rows.push_back(std::move(row));
}

bool isHeadingRow(const SheetRow& row) {
    return findRole(row.cells, Role::From) && findRole(row.cells, Role::To);
}

bool isMatrixOfLinks(std::string_view title) {
    const std::vector<UnitWord> words = unitWordsOf(title, false);
    const auto mentions = [&](std::string_view list) {
        return std::ranges::any_of(words, [&](const UnitWord& word) { return isAmong(word.text, list); });
    };
    return mentions("capacity capacities circuits trunks distance distances length lengths km delay delays "
                    "latency "
                    "cost costs price prices reward rewards adjacency holding") &&
           !mentions("traffic demand demands load erlangs calls");
}

bool isExportHeading(const SheetRow& row) {
    return findHeading(row.cells, "routing") && findHeading(row.cells, "directed");
}

const std::string& usedCell(const SheetRow& row, std::optional<int> column, const Place& file,
                            bool mayBeTime) {
    const std::string& text = row.cell(column);
    const CellType type = row.type(column);
    if (type == CellType::Text || type == CellType::Number || (type == CellType::Time && mayBeTime))
        return text;
    const std::string cell = "the cell " + columnLetters(column.value_or(0)) + std::to_string(row.line);
    if (type == CellType::Time)
        file.at(row.line).fail(
            cell + " holds the date or time " + text +
            ", which a spreadsheet may have made of what was typed; enter it again as a number or as text");
    if (type == CellType::Error)
        file.at(row.line).fail(cell + " holds the error " + inQuotes(text));
    file.at(row.line).fail(
        cell + " holds the formula " + inQuotes(text) +
        ", which has never been calculated; open the workbook in a spreadsheet, recalculate it and save it");
}

int namedNode(RawNetwork& raw, std::string_view name, int line) {
    const std::string key(unguardedCsvText(name));
    if (key.empty())
        raw.place.at(line).fail("a node's name is missing");
    raw.knownByName = true;
    const auto known = raw.findKey(key);
    return known ? *known : raw.addNode({key, key}, line);
}

bool isTotal(std::string_view label) {
    const std::string key = label.size() < 20 ? headingKey(label) : "";
    return key == "total" || key == "totals" || key == "sum" || key == "grandtotal";
}

void noteRowsAbove(const Sheet& sheet, int row, RawNetwork& raw) {
    if (row > 0)
        raw.notices.push_back("Skipped " + countText(row, raw.place.unit) + " above the table, from " +
                              inQuotes(trimmed(joined(sheet.rows.front().cells, " "))) + " on.");
    for (int above = 0; above < row; ++above)
        readUnitsInRemark(joined(sheet.rows[above].cells, " "), raw);
}

SheetNumbers::SheetNumbers(const Sheet& sheet, const ReadOptions& options, RawNetwork& raw)
    : raw_(raw), separator_(sheet.separator), mark_(options.decimalMark), evidence_("--decimal") {}

bool SheetNumbers::isNumber(std::string_view text) {
    return spelledWith(text, '.') || spelledWith(text, ',');
}

void SheetNumbers::survey(std::string_view text, int line) {
    if (mark_ != 0 || !hasMark(text))
        return;
    const bool withPoint = spelledWith(text, '.').has_value();
    if (withPoint != spelledWith(text, ',').has_value()) {
        mark_ = withPoint ? '.' : ',';
        evidence_ = inQuotes(text) + " in " + std::string(raw_.place.unit) + " " + std::to_string(line);
    }
}

/// Where every number with a mark is like 1,234 or 1.234, the separator tells the file's convention, or not.
char SheetNumbers::markFor(const std::string& text, int line) {
    const bool hasComma = text.find(',') != std::string::npos;
    const char usual = separator_ == ';' ? ',' : '.';
    const bool asDecimal = hasComma == (usual == ',');
    if (!asDecimal && separator_ != ',')
        throw AmbiguousError(
            raw_.place.at(line).message(inQuotes(text) + " could be " + replaced(text, ",", ".") + " or " +
                                        *spelledWith(text, hasComma ? '.' : ',') +
                                        "; give the decimal mark with --decimal point or --decimal comma"));
    if (hasComma || separator_ != ',')
        raw_.notices.push_back(inQuotes(text) + " was read as " + *spelledWith(text, usual) +
                               ", and other numbers likewise; --decimal says otherwise.");
    evidence_ = "the separator";
    return mark_ = usual;
}

std::string SheetNumbers::plain(const std::string& text, int line) {
    if (text.find_first_not_of("0123456789") == std::string::npos)
        return text;
    if (!isNumber(text))
        return text;
    const char mark = mark_ != 0 ? mark_ : hasMark(text) ? markFor(text, line) : '.';
    const auto number = spelledWith(text, mark);
    if (!number)
        raw_.place.at(line).fail(inQuotes(text) + " does not fit the decimal " +
                                 (mark == '.' ? "point" : "comma") + " of " + evidence_);
    return *number;
}

void SheetNumbers::survey(const SheetRow& row, std::optional<int> column) {
    if (row.type(column) == CellType::Text)
        survey(splitQuantity(row.cell(column)).number, row.line);
}

std::string SheetNumbers::plain(std::string_view number, const SheetRow& row, std::optional<int> column) {
    return row.type(column) == CellType::Text ? plain(std::string(number), row.line) : std::string(number);
}

} // namespace trunkline
