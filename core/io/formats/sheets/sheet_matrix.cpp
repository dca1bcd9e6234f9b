#include "core/io/formats/quantities/quantity_column.h"
#include "core/io/formats/quantities/settle.h"
#include "core/io/formats/sheets/sheet.h"
#include "core/io/text/encoding.h"
#include "core/io/text/strings.h"

#include <algorithm>
#include <set>
#include <span>
#include <unordered_set>

namespace trunkline {
namespace {

/// Where a square matrix lies in a sheet.
struct Layout {
    int firstRow = 0;    ///< Of the numbers.
    int firstColumn = 0; ///< Likewise.
    bool rowsLabelled = false;
    std::vector<std::string> labels; ///< Of the columns; empty where they have none.
};

int firstFilled(const SheetRow& row) {
    return static_cast<int>(
        std::find_if(row.cells.begin(), row.cells.end(), [](const auto& cell) { return !cell.empty(); }) -
        row.cells.begin());
}

bool allNumbers(const SheetRow& row, int from) {
    return std::all_of(row.cells.begin() + from, row.cells.end(), isWrittenNumber);
}

/// Labels above and beside: most of the labels in `header` must return at the start of the rows below.
std::optional<Layout> labelledLayout(const Sheet& sheet, int header) {
    const std::vector<std::string>& cells = sheet.rows[header].cells;
    const int side = firstFilled(sheet.rows[header + 1]);
    // A list has far more rows than columns, and is not worth searching.
    if (std::ssize(cells) < side + 2 || sheet.rows.size() - header > 2 * cells.size() + 1)
        return std::nullopt;
    const auto rows = std::span(sheet.rows).subspan(header + 1);
    std::unordered_set<std::string> rowLabels;
    for (const SheetRow& row : rows)
        rowLabels.insert(foldedName(row.cell(side)));
    const bool cornerless =
        cells.size() + 1 == rows.front().cells.size() && rowLabels.contains(foldedName(cells[side]));
    if (!cornerless && isWrittenNumber(cells[side]))
        return std::nullopt;

    Layout layout{header + 1, side + 1, true, {cells.begin() + side + (cornerless ? 0 : 1), cells.end()}};
    const auto matches =
        std::count_if(layout.labels.begin(), layout.labels.end(),
                      [&](const std::string& label) { return rowLabels.contains(foldedName(label)); });
    const bool square = matches >= 2 && 2 * matches > std::ssize(layout.labels) &&
                        2 * matches > std::ssize(rows) && 10 * rowLabels.size() >= 8 * rows.size();
    return square ? std::optional(layout) : std::nullopt;
}

/// Three links with their capacities make a square of numbers too. A matrix would hardly have traffic on its
/// diagonal, and in its first two columns whole numbers that join up into one graph.
bool isListOfLinks(std::span<const SheetRow> rows) {
    std::unordered_set<std::string_view> ends;
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    bool diagonalIsEmpty = true;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const std::string_view from = rows[index].cell(0);
        const std::string_view to = rows[index].cell(1);
        const auto isWhole = [](std::string_view text) {
            return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
        };
        if (!isWhole(from) || !isWhole(to) || from == to || !pairs.insert(std::minmax(from, to)).second)
            return false;
        ends.insert({from, to});
        diagonalIsEmpty &= plainNumber(rows[index].cell(static_cast<int>(index))).value_or(0) == 0;
    }
    return rows.size() > 2 && !diagonalIsEmpty && ends.size() <= rows.size() + 1;
}

/// Exactly n rows of n numbers, with labels on one side or on none.
std::optional<Layout> plainLayout(const Sheet& sheet, int first) {
    const SheetRow& row = sheet.rows[first];
    const int size = static_cast<int>(sheet.rows.size()) - first;
    const int side = firstFilled(row);
    const bool rowsLabelled = !isWrittenNumber(row.cells[side]);
    const int firstColumn = side + rowsLabelled;
    const auto fits = [&](const SheetRow& other) { return std::ssize(other.cells) == firstColumn + size; };
    if (!std::all_of(sheet.rows.begin() + first, sheet.rows.end(), fits) || !allNumbers(row, firstColumn))
        return std::nullopt;
    if (first == 0 && isListOfLinks(std::span(sheet.rows)))
        return std::nullopt;
    Layout layout{first, firstColumn, rowsLabelled};
    if (first > 0 && std::ssize(sheet.rows[first - 1].cells) >= side + size) {
        const SheetRow& above = sheet.rows[first - 1];
        if (rowsLabelled || !fits(above) || (allNumbers(above, side) && size < 5))
            return std::nullopt; // The tail of a list.
        layout.labels.assign(above.cells.begin() + side, above.cells.end());
        if (first > 1 && fits(sheet.rows[first - 2]))
            return std::nullopt;
    }
    return layout;
}

std::optional<Layout> findLayout(const Sheet& sheet) {
    const int candidates = std::min(headingSearchRows, static_cast<int>(sheet.rows.size()) - 1);
    for (int row = 0; row < candidates; ++row) {
        if (auto layout = labelledLayout(sheet, row))
            return layout;
        if (isHeadingRow(sheet.rows[row]) && (sheet.rows[row].cells.size() + row + 1 != sheet.rows.size() ||
                                              sheet.rows[row].cells.front().size() > 1))
            return std::nullopt;
    }
    for (int row = 0; row < candidates; ++row)
        if (auto layout = plainLayout(sheet, row))
            return layout;
    return std::nullopt;
}

constexpr int totalsColumn = -1;
constexpr int remarksColumn = -2;

/// Whether a labelled column has words but no numbers, and no row has its label.
bool holdsRemarks(std::span<const SheetRow> rows, const Layout& layout, int column) {
    const auto hasAmount = [&](const SheetRow& row) {
        return isWrittenNumber(splitQuantity(row.cell(column)).number);
    };
    const auto hasText = [&](const SheetRow& row) { return !row.cell(column).empty(); };
    if (!layout.rowsLabelled || layout.labels.empty() || std::ranges::any_of(rows, hasAmount))
        return false;
    const std::string label = foldedName(layout.labels[column - layout.firstColumn]);
    const auto hasLabel = [&](const SheetRow& row) {
        return foldedName(row.cell(layout.firstColumn - 1)) == label;
    };
    const bool isSoNamed = isAmong(label, "remark remarks note notes comment comments");
    return (isSoNamed || std::ranges::any_of(rows, hasText)) && std::ranges::none_of(rows, hasLabel);
}

/// The node of each column, or one of the two marks above.
std::vector<int> columnNodes(const Sheet& sheet, const Layout& layout, RawNetwork& raw) {
    std::vector<std::string> labels = layout.labels;
    if (labels.empty()) {
        raw.unnamed = !layout.rowsLabelled;
        for (const SheetRow& row : std::span(sheet.rows).subspan(layout.firstRow))
            labels.push_back(raw.unnamed ? std::to_string(labels.size() + 1)
                                         : row.cell(layout.firstColumn - 1));
    }
    const int line = sheet.rows[layout.firstRow - !layout.labels.empty()].line;
    std::vector<int> nodes;
    std::unordered_set<std::string_view> seen;
    for (const std::string& label : labels) {
        if (!seen.insert(label).second)
            raw.place.at(line).fail("the matrix names " + inQuotes(label) + " twice");
        if (isTotal(label)) {
            nodes.push_back(totalsColumn);
        } else if (holdsRemarks(std::span(sheet.rows).subspan(layout.firstRow), layout,
                                layout.firstColumn + static_cast<int>(nodes.size()))) {
            nodes.push_back(remarksColumn);
            raw.notices.push_back("Not used: " + inQuotes(label) + ".");
        } else {
            nodes.push_back(namedNode(raw, label, line));
            raw.nodes[nodes.back()].listed = true;
        }
    }
    return nodes;
}

/// Checks the labels, and takes a unit from the corner beside them.
void readHeading(const SheetRow& row, const Layout& layout, RawNetwork& raw) {
    const int firstLabel = static_cast<int>(row.cells.size() - layout.labels.size());
    for (int column = firstLabel; column < std::ssize(row.cells); ++column)
        usedCell(row, column, raw.place);
    const Unit unit = firstLabel > 0 ? unitInHeading(row.cell(firstLabel - 1), Measured::Traffic) : Unit();
    if (unit.isKnown())
        raw.trafficUnit = unitName(unit);
}

} // namespace

bool readMatrix(const Sheet& sheet, const ReadOptions& options, RawNetwork& raw) {
    const auto layout = findLayout(sheet);
    if (!layout)
        return false;
    const auto rows = std::span(sheet.rows).subspan(layout->firstRow);
    noteRowsAbove(sheet, layout->firstRow - !layout->labels.empty(), raw);
    if (!layout->labels.empty())
        readHeading(sheet.rows[layout->firstRow - 1], *layout, raw);
    const std::vector<int> nodes = columnNodes(sheet, *layout, raw);
    SheetNumbers numbers(sheet, options, raw);
    for (const SheetRow& row : rows)
        for (int column = layout->firstColumn; column < std::ssize(row.cells); ++column)
            if (const std::size_t place = column - layout->firstColumn;
                place < nodes.size() && nodes[place] != remarksColumn)
                numbers.survey(row, column);

    std::unordered_map<std::string, int> nodeOfFolded;
    for (int node = 0; node < std::ssize(raw.nodes); ++node)
        nodeOfFolded.emplace(foldedName(raw.nodes[node].key), node);
    const auto rowNode = [&](const std::string& label, int line) {
        const auto alike = nodeOfFolded.find(foldedName(label));
        return raw.findKey(label) || alike == nodeOfFolded.end() ? namedNode(raw, label, line)
                                                                 : alike->second;
    };

    std::unordered_set<int> waiting(nodes.begin(), nodes.end());
    bool hasTotals = waiting.erase(totalsColumn) > 0;
    waiting.erase(remarksColumn);
    for (const SheetRow& row : rows) {
        const Place place = raw.place.at(row.line);
        const std::string& label =
            layout->rowsLabelled ? usedCell(row, layout->firstColumn - 1, raw.place) : std::string();
        if (waiting.empty() && std::ssize(row.cells) <= layout->firstColumn && !raw.findKey(label)) {
            raw.notices.push_back("Skipped the note " + inQuotes(row.cells.back()) + ".");
            readUnitsInRemark(row.cells.back(), raw);
            continue;
        }
        const int from = isTotal(label)         ? -1
                         : layout->rowsLabelled ? rowNode(label, row.line)
                                                : nodes[&row - rows.data()];
        hasTotals |= from < 0;
        if (from < 0)
            continue;
        if (waiting.erase(from) == 0)
            place.fail("the matrix is not square: the row " + inQuotes(label) +
                       " is repeated, or has no column");
        if (row.cells.size() > layout->firstColumn + nodes.size())
            place.fail("the matrix is not square: the row has more values than there are columns");
        const Record record{
            row.line, [&](int column) -> std::string_view { return usedCell(row, column, raw.place); },
            [&](std::string_view number, int column) { return numbers.plain(number, row, column); }};
        for (int column = layout->firstColumn; column < std::ssize(row.cells); ++column) {
            const int to = nodes[column - layout->firstColumn];
            const std::string& text = row.cells[column];
            if (to < 0 || text.empty() || text == "-" || text == "–" ||
                (to == from && !isWrittenNumber(text)))
                continue;
            const Quantity traffic = readQuantity(record, column, Measured::Traffic,
                                                  "the traffic to " + inQuotes(raw.nodes[to].key), raw);
            if (traffic.value > 0)
                raw.demands.push_back(
                    {.demand = {from, to, traffic.value}, .line = row.line, .unit = traffic.unit});
        }
        place.checkRoutes(std::ssize(raw.demands));
    }
    if (!waiting.empty())
        raw.place.fail("the matrix is not square: there is no row for " +
                       inQuotes(raw.nodes[*std::min_element(waiting.begin(), waiting.end())].key));
    raw.notices.push_back(std::string("Read as a traffic matrix, from each row's node to each column's") +
                          (hasTotals ? ", without its totals." : "."));
    return true;
}

} // namespace trunkline
