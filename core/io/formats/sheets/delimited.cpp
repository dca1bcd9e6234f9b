#include "core/io/formats/quantities/settle.h"
#include "core/io/formats/readers.h"
#include "core/io/formats/sheets/sheet.h"
#include "core/io/text/strings.h"
#include "core/support/error.h"

#include <algorithm>
#include <map>
#include <utility>

namespace trunkline {
namespace {

/// Splits text into rows as RFC 4180 does. A space as the separator stands for any run of blanks.
class RowSplitter {
public:
    RowSplitter(std::string_view text, char separator, const Place& place)
        : rest_(text), separator_(separator),
          ends_(separator == ' ' ? " \t\n" : std::string{separator, '\n'}), place_(place.at(1)) {}

    void readInto(Sheet& sheet, std::size_t mostRows) {
        sheet.separator = separator_;
        bool isExport = false;
        while (!rest_.empty() && sheet.rows.size() < mostRows) {
            SheetRow row{place_.line};
            // Our exports have no comments, and a name in them may start as one does.
            const bool comment =
                !isExport && (rest_.starts_with("# ") || rest_.starts_with("#\n") || rest_.starts_with("##"));
            if (comment) {
                row.cells = commentCells();
                if (row.cells.size() < 2 || !isHeadingRow({0, {row.cells[0], row.cells[1]}}))
                    sheet.comments.push_back({row.line, std::exchange(row.cells, {})});
            } else {
                do
                    row.cells.push_back(cell());
                while (skipSeparator());
            }
            take(1);
            isExport |= row.line == 1 && isExportHeading(row);
            sheet.addRow(std::move(row));
        }
    }

private:
    /// A comment may be nothing but headings: "# from to capacity".
    std::vector<std::string> commentCells() {
        std::vector<std::string> cells;
        for (const std::string_view part : split(take(rest_.find('\n')).substr(1), separator_))
            if (separator_ != ' ' || !trimmed(part).empty())
                cells.emplace_back(trimmed(part));
        return cells;
    }

    std::string cell() {
        skipBlanks();
        if (!rest_.starts_with('"'))
            return std::string(trimmed(take(rest_.find_first_of(ends_))));
        const Place opening = place_;
        std::string text;
        do {
            const auto close = rest_.find('"', 1);
            if (close == std::string_view::npos)
                opening.fail("a quotation mark is never closed");
            text.append(take(close + 1).substr(1));
        } while (rest_.starts_with('"'));
        text.pop_back();
        if (const auto tail = trimmed(take(rest_.find_first_of(ends_))); !tail.empty())
            opening.fail(inQuotes(tail) +
                         " follows a closing quotation mark; a mark inside a value must be doubled");
        return std::string(trimmed(text));
    }

    bool skipSeparator() {
        if (rest_.empty() || rest_.front() == '\n')
            return false;
        take(1);
        return true;
    }

    void skipBlanks() { take(rest_.find_first_not_of(separator_ == '\t' ? " " : " \t")); }

    std::string_view take(std::size_t length) { return takeCountingLines(rest_, length, place_.line); }

    std::string_view rest_;
    char separator_;
    std::string ends_;
    Place place_;
};

/// How well the first rows split on the separator: by headings if there are any, else by rows of equal width.
std::size_t fitOf(std::string_view text, char separator) {
    constexpr std::size_t byHeadings = 1000;
    Sheet sheet;
    try {
        RowSplitter(text, separator, {}).readInto(sheet, 60);
    } catch (const InputError&) {
        // The rows before the fault still count, and the real reading will report it.
    }
    std::map<std::size_t, std::size_t> rowsOfWidth;
    std::size_t best = 0;
    for (const SheetRow& row : sheet.rows) {
        // Split on blanks, the title "Links from Paris to Lyon" would pass for headings.
        if (separator != ' ' && isHeadingRow(row))
            return byHeadings + row.cells.size();
        if (row.cells.size() > 1)
            best = std::max(best, ++rowsOfWidth[row.cells.size()]);
    }
    return best;
}

/// Commas and blanks also stand inside values, so a rarer separator wins if it fits nearly as well.
char findSeparator(std::string_view text) {
    if (text.starts_with("sep=") && text.size() > 5 && text[5] == '\n' && text[4] != '"' && text[4] != '\n')
        return text[4];
    constexpr std::string_view separators = "\t;|, ";
    std::vector<std::size_t> fits;
    for (const char separator : separators)
        fits.push_back(fitOf(text, separator));
    const std::size_t best = *std::max_element(fits.begin(), fits.end());
    return separators[std::find_if(fits.begin(), fits.end(),
                                   [&](std::size_t fit) { return 2 * fit >= best; }) -
                      fits.begin()];
}

/// A comment may state the units. One that looks like a row may be meant as one, so it is not skipped in
/// silence.
void readComments(const Sheet& sheet, RawNetwork& raw) {
    std::vector<std::string> rows;
    for (const SheetRow& comment : sheet.comments) {
        const std::size_t width = sheet.rows.empty() ? 0 : sheet.rows.back().cells.size();
        const bool hasNumber = std::ranges::any_of(comment.cells, SheetNumbers::isNumber);
        const bool isAmongRows =
            !sheet.rows.empty() && comment.line > sheet.rows.front().line && sheet.separator != ' ';
        if ((comment.cells.size() == width && hasNumber) || (isAmongRows && comment.cells.size() > 1))
            rows.push_back("line " + std::to_string(comment.line));
        else
            readUnitsInRemark(joined(comment.cells, sheet.separator == ' ' ? " " : ","), raw);
    }
    if (!rows.empty())
        raw.notices.push_back("Skipped as comments, since they start with #: " + firstFew(rows) +
                              ". A name that starts so needs quotation marks.");
}

} // namespace

void readDelimited(std::string_view text, const ReadOptions& options, RawNetwork& raw) {
    raw.format = "CSV";
    Sheet sheet;
    RowSplitter(text, findSeparator(text), raw.place).readInto(sheet, text.size());
    readComments(sheet, raw);
    if (!readMatrixSeries(sheet, options, raw) && !readMatrix(sheet, options, raw) &&
        !readHeadedList(sheet, options, raw) && !readBareList(sheet, options, raw))
        raw.place.fail(
            "this is not a network: a table needs headings such as from, to, capacity and rate, or must be "
            "a square traffic matrix. The other formats are Trunkline, SNDlib, GraphML, GML, Net2Plan, "
            "node-link JSON, DOT, NetworkX edge lists and REPETITA");
}

} // namespace trunkline
