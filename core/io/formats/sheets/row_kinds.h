#pragma once

#include "core/io/formats/quantities/column_choice.h"
#include "core/io/formats/raw/direction.h"
#include "core/io/formats/sheets/sheet.h"

#include <span>

/// The columns of a list that say when its rows apply, and which way. Their cells tell them as much as their
/// headings do.
namespace trunkline {

/// The ends of the rows.
struct ListEnds {
    ColumnIndex from;
    ColumnIndex to;

    bool areIn(const SheetRow& row) const { return !row.cell(from).empty() && !row.cell(to).empty(); }
};

/// Claims a column such as Gephi's "Type", "directed" or one of arrows.
ColumnIndex claimDirectionColumn(std::span<const SheetRow> rows, const ListEnds& ends, ColumnChoice& columns);

/// Columns of traffic such as "08:00" and "Erlangs 09:00", each of which is added to `raw` as a period. Empty
/// unless there are several.
std::vector<int> findPeriodColumns(const ColumnChoice& columns, RawNetwork& raw);

/// The columns, such as a date and a time, that put each row in a period.
class TimeColumns {
public:
    TimeColumns() = default;

    /// Claims them if they make a series. A time that no pair has two of, such as each link's own busy hour
    /// or its delay, does not.
    TimeColumns(std::span<const SheetRow> rows, const ListEnds& ends, ColumnChoice& columns, RawNetwork& raw);

    /// Unset where there is no series, or the row has no time. A new period is added to `raw`.
    std::optional<int> periodOf(const SheetRow& row, RawNetwork& raw);

    bool empty() const { return columns_.empty(); }

private:
    std::string labelOf(const SheetRow& row) const;

    std::vector<int> columns_;
    std::unordered_map<std::string, int> periodOfLabel_;
};

} // namespace trunkline
