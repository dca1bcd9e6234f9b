#include "core/io/formats/quantities/settle.h"
#include "core/io/formats/quantities/value_columns.h"
#include "core/io/formats/raw/lengths.h"
#include "core/io/formats/series/series.h"
#include "core/io/formats/sheets/export_columns.h"
#include "core/io/formats/sheets/row_kinds.h"
#include "core/io/text/strings.h"

#include <algorithm>
#include <map>
#include <span>

namespace trunkline {
namespace {

/// A list in which each row is a link, a demand or both. Its members claim their columns in their order.
class ListReader {
public:
    ListReader(const Sheet& sheet, int firstRow, const SheetRow& headings, const ReadOptions& options,
               RawNetwork& raw)
        : rows_(std::span(sheet.rows).subspan(firstRow)), raw_(raw), numbers_(sheet, options, raw),
          columns_(headings.cells, raw.place.at(headings.line)),
          extras_(columns_, numbers_, raw), ends_{columns_.claim(findRole(columns_.free(), Role::From)),
                                                  columns_.claim(findRole(columns_.free(), Role::To))},
          direction_(raw.exported ? std::nullopt : claimDirectionColumn(rows_, ends_, columns_)),
          series_(options.trafficColumn.empty() && !raw.exported ? findPeriodColumns(columns_, raw)
                                                                 : std::vector<int>()),
          values_(columns_, options, raw, series_) {
        if (values_.traffic() && series_.empty() && !raw.exported)
            times_ = TimeColumns(rows_, ends_, columns_, raw);
        if (values_.capacity() || !values_.traffic())
            lengths_ = findLengthColumns(columns_.free());
        if (lengths_) {
            columns_.claim(lengths_->length, true);
            columns_.claim(lengths_->unit, true);
        }
    }

    bool read() {
        if (!ends_.from || !ends_.to)
            return false;
        const std::vector<int> numberColumns = values_.numberColumns();
        for (const SheetRow& row : rows_) {
            for (const int column : numberColumns)
                numbers_.survey(row, column);
            extras_.survey(row);
        }
        readNodes();
        extras_.readNetwork(rows_);
        for (const SheetRow& row : rows_)
            readRow(row);
        if (lastWay_)
            raw_.directed = raw_.links.empty() ? lastWay_ != Way::Both
                                               : std::ranges::count(raw_.links, false, &RawLink::twoWay) > 0;
        values_.finish();
        describeColumns();
        if (lengths_)
            readLengthColumn();
        for (const auto& [reading, rows] : blanks_)
            if (!raw_.exported)
                raw_.notices.push_back(reading + ": " + firstFew(rows) + ".");
        if (!skipped_.empty())
            raw_.notices.push_back("Skipped notes and totals: " + firstFew(skipped_) + ".");
        return true;
    }

private:
    void describeColumns() {
        constexpr std::size_t enoughRows = 100;
        std::vector<char> numeric(columns_.headings().size());
        for (const SheetRow& row : rows_.first(std::min(rows_.size(), enoughRows)))
            for (std::size_t column = 0; column < std::min(numeric.size(), row.cells.size()); ++column)
                numeric[column] =
                    numeric[column] || isWrittenNumber(row.cells[column]) || endsInUnit(row.cells[column]);
        std::vector<std::string> unused;
        for (int column = 0; column < std::ssize(numeric); ++column) {
            const std::string& heading = columns_.heading(column);
            if (numeric[column] && column != ends_.from && column != ends_.to && !heading.empty())
                raw_.columns.push_back(heading);
            if (columns_.isFree(column) && !heading.empty())
                unused.push_back(inQuotes(heading));
        }
        if (!unused.empty())
            raw_.notices.push_back("Not used: " + firstFew(unused) + ".");
    }

    /// Node order decides the order of routes. Our exports fix it with rows that name one node each; numbered
    /// nodes go by their numbers, and others as they appear.
    void readNodes() {
        std::vector<std::pair<const std::string*, int>> names;
        for (const SheetRow& row : rows_)
            if (raw_.exported && !ends_.areIn(row))
                namedNode(raw_, usedCell(row, ends_.from, raw_.place), row.line);
        for (const SheetRow& row : rows_)
            if (ends_.areIn(row))
                names.insert(names.end(), {{&usedCell(row, ends_.from, raw_.place), row.line},
                                           {&usedCell(row, ends_.to, raw_.place), row.line}});
        if (!raw_.exported && std::all_of(names.begin(), names.end(),
                                          [](const auto& name) { return plainNumber(*name.first); }))
            std::stable_sort(names.begin(), names.end(), [](const auto& left, const auto& right) {
                return std::pair(left.first->size(), std::string_view(*left.first)) <
                       std::pair(right.first->size(), std::string_view(*right.first));
            });
        for (const auto& [name, line] : names)
            namedNode(raw_, *name, line);
    }

    int placeNode(const SheetRow& row, ColumnIndex name, const std::string& end) {
        const int node = namedNode(raw_, row.cell(name), row.line);
        extras_.readPosition(row, end, node);
        return node;
    }

    Record recordOf(const SheetRow& row) {
        return {row.line,
                [this, &row](int column) -> std::string_view {
                    return usedCell(row, column, raw_.place, column == values_.holdingTime());
                },
                [this, &row](std::string_view number, int column) {
                    return numbers_.plain(number, row, column);
                }};
    }

    std::optional<Way> wayOf(const SheetRow& row) const {
        const std::string& text = usedCell(row, direction_, raw_.place);
        const std::optional<Way> way =
            text.empty() ? std::nullopt : wayIn(columns_.heading(direction_), text);
        if (!way && !text.empty())
            raw_.place.at(row.line).fail(inQuotes(columns_.heading(direction_)) + " is " + inQuotes(text) +
                                         ", but must be true or false, or a word such as one-way or two-way");
        return way;
    }

    void readRow(const SheetRow& row) {
        if (row.cells.size() > columns_.headings().size())
            raw_.place.at(row.line).fail("there are " + std::to_string(row.cells.size()) + " values but " +
                                         std::to_string(columns_.headings().size()) +
                                         " columns; a value that holds the separator needs quotation marks");
        if (!ends_.areIn(row))
            return readOtherRow(row);
        int from = placeNode(row, ends_.from, "from");
        int to = placeNode(row, ends_.to, "to");
        const std::optional<Way> way = wayOf(row);
        lastWay_ = way ? way : lastWay_;
        if (way == Way::Backward)
            std::swap(from, to);
        const Record record = recordOf(row);
        const std::optional<int> period = times_.periodOf(row, raw_);
        const bool hasRate = values_.hasTraffic(record) || extras_.hasRates(row);
        const ColumnIndex capacity = values_.capacity();
        if (capacity ? !row.cell(capacity).empty() || !hasRate : !values_.traffic())
            readLink(row, {.link = {from, to}, .line = row.line, .period = period});
        else if (capacity)
            noteBlank("Rows without a capacity were read as demands without a link", row);
        if (capacity && values_.traffic() && !hasRate)
            noteBlank("Rows without a rate were read as links without a demand", row);
        if (hasRate && values_.reward() && row.cell(values_.reward()).empty())
            noteBlank("Rows without a reward were given a reward of 1 a circuit", row);
        if (hasRate || (!capacity && values_.traffic()))
            readDemand(row, record, from, to, period);
    }

    void readLink(const SheetRow& row, RawLink link) {
        link.twoWay = lastWay_ == Way::Both;
        link.service = row.cell(values_.service());
        values_.readCapacity(recordOf(row), link);
        extras_.readLink(row, link);
        raw_.links.push_back(std::move(link));
        linkRows_.push_back(&row);
    }

    void readDemand(const SheetRow& row, const Record& record, int from, int to, std::optional<int> period) {
        if (!period && !times_.empty())
            raw_.place.at(row.line).fail("the row has traffic but no time, although other rows have one");
        const std::size_t first = raw_.demands.size();
        values_.readDemand(record, from, to, extras_.hasRates(row));
        for (RawDemand& entry : std::span(raw_.demands).subspan(first)) {
            entry.period = period ? period : entry.period;
            extras_.readDemand(row, entry);
        }
        if (!series_.empty() || period)
            checkRateCount(std::ssize(raw_.demands), raw_.place);
    }

    void noteBlank(const std::string& reading, const SheetRow& row) {
        blanks_[reading].push_back(std::string(raw_.place.unit) + " " + std::to_string(row.line));
    }

    void readOtherRow(const SheetRow& row) {
        const std::string text(trimmed(joined(row.cells, " ")));
        const bool hasValues = !row.cell(values_.capacity()).empty() || !row.cell(values_.traffic()).empty();
        const bool isNote = row.cells.size() == 1 && !raw_.findKey(text);
        if (raw_.exported && !hasValues) {
            placeNode(row, ends_.from, "from");
        } else if (isNote || std::any_of(row.cells.begin(), row.cells.end(), isTotal)) {
            skipped_.push_back(inQuotes(text));
            readUnitsInRemark(isNote ? text : "", raw_);
        } else {
            raw_.place.at(row.line).fail(
                inQuotes(columns_.heading(row.cell(ends_.from).empty() ? ends_.from : ends_.to)) +
                " is missing");
        }
    }

    /// Last of all, so that lengths, which may go unused, have no say in how the other numbers are read.
    void readLengthColumn() {
        const int column = lengths_->length;
        std::vector<LengthCells> cells;
        cells.reserve(linkRows_.size());
        for (const SheetRow* row : linkRows_) {
            cells.push_back({row->cell(column), row->cell(lengths_->unit)});
            if (row->type(column) == CellType::Text)
                numbers_.survey(withoutLengthUnit(row->cell(column)), row->line);
        }
        std::unordered_map<int, const SheetRow*> rowAt;
        for (const SheetRow* row : linkRows_)
            rowAt[row->line] = row;
        readLengths(columns_.heading(column), cells, raw_, [&](const std::string& text, int line) {
            return numbers_.plain(text, *rowAt[line], column);
        });
    }

    std::span<const SheetRow> rows_;
    RawNetwork& raw_;
    SheetNumbers numbers_;
    ColumnChoice columns_;
    ExportColumns extras_;
    ListEnds ends_;
    ColumnIndex direction_;
    std::vector<int> series_; ///< The columns of traffic, where each is a period.
    ValueColumns values_;
    TimeColumns times_;
    std::optional<LengthColumns> lengths_;

    std::vector<const SheetRow*> linkRows_;
    std::optional<Way> lastWay_; ///< A blank cell stands for the one above it.
    std::map<std::string, std::vector<std::string>> blanks_;
    std::vector<std::string> skipped_;
};

} // namespace

bool readList(const Sheet& sheet, int firstRow, const SheetRow& headings, const ReadOptions& options,
              RawNetwork& raw) {
    raw.exported = isExportHeading(headings);
    raw.coordinates = raw.exported ? RawNetwork::Coordinates::Canvas : raw.coordinates;
    return ListReader(sheet, firstRow, headings, options, raw).read();
}

} // namespace trunkline
