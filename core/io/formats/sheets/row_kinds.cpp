#include "core/io/formats/sheets/row_kinds.h"

#include "core/io/formats/series/series.h"
#include "core/io/formats/series/time_labels.h"
#include "core/io/text/strings.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

/// Whether the column has some text, and all of it among the first rows passes the test.
template <class Test>
bool holdsOnly(std::span<const SheetRow> rows, const ListEnds& ends, int column, Test test) {
    constexpr std::size_t enoughRows = 200;
    bool any = false;
    for (const SheetRow& row : rows.first(std::min(rows.size(), enoughRows))) {
        if (!ends.areIn(row) || row.cell(column).empty())
            continue;
        if (!test(row.cell(column)))
            return false;
        any = true;
    }
    return any;
}

} // namespace

ColumnIndex claimDirectionColumn(std::span<const SheetRow> rows, const ListEnds& ends,
                                 ColumnChoice& columns) {
    for (int column = 0; column < std::ssize(columns.headings()); ++column) {
        const std::string& heading = columns.heading(column);
        const auto isWay = [&](const std::string& text) { return wayIn(heading, text).has_value(); };
        // Elsewhere "--" stands for a missing value, and ">" may start a remark.
        const bool isBetweenEnds = ends.from == column - 1 && ends.to == column + 1;
        const bool mayBe = namesDirection(heading) || isBetweenEnds ||
                           headingKey(heading).ends_with("type") ||
                           isAmong(headingKey(heading), "kind mode way arrow");
        if (columns.isFree(column) && mayBe &&
            (headingKey(heading) == "directed" || holdsOnly(rows, ends, column, isWay)))
            return columns.claim(column);
    }
    return std::nullopt;
}

std::vector<int> findPeriodColumns(const ColumnChoice& columns, RawNetwork& raw) {
    std::vector<int> found;
    for (int column = 0; column < std::ssize(columns.headings()); ++column) {
        const std::string& heading = columns.heading(column);
        if (!columns.isFree(column) || !looksLikeTime(heading))
            continue;
        // Not "Capacity 2024-05-01" or "Holding time 08:00".
        const auto isOf = [&](Role role) { return findRole({heading}, role).has_value(); };
        if (!isOf(Role::Capacity) && !isOf(Role::HoldingTime) && !isOf(Role::Reward))
            found.push_back(column);
    }
    if (found.size() < 2)
        return {};
    std::set<std::string> times;
    for (const int column : found)
        times.insert(timeInHeading(columns.heading(column)));
    for (const int column : found) // "Mon 08:00" and "Tue 08:00" need more than their times.
        addPeriod(raw, times.size() == found.size() ? timeInHeading(columns.heading(column))
                                                    : columns.heading(column));
    raw.notices.push_back("The columns " + inQuotes(columns.heading(found.front())) + " to " +
                          inQuotes(columns.heading(found.back())) +
                          " were read as the traffic of a period each.");
    return found;
}

TimeColumns::TimeColumns(std::span<const SheetRow> rows, const ListEnds& ends, ColumnChoice& columns,
                         RawNetwork& raw) {
    std::vector<int> others;
    bool isPlainly = false;
    for (int column = 0; column < std::ssize(columns.headings()); ++column) {
        const std::string& heading = columns.heading(column);
        if (!columns.isFree(column))
            continue;
        const bool holdsTimes = holdsOnly(rows, ends, column, looksLikeTime);
        if (findRole({heading}, Role::Time)) {
            columns_.push_back(column);
            isPlainly |= headingKey(heading) == "period" || (holdsTimes && column < ends.from);
        } else if (holdsTimes && others.empty()) {
            others.push_back(column);
        }
    }
    if (columns_.empty())
        columns_ = others;

    std::map<std::pair<std::string_view, std::string_view>, std::string> firstLabels;
    const auto isSecondTime = [&](const SheetRow& row) {
        const std::string label = labelOf(row);
        return ends.areIn(row) && !label.empty() &&
               firstLabels.try_emplace({row.cell(ends.from), row.cell(ends.to)}, label).first->second !=
                   label;
    };
    if (columns_.empty() || (!isPlainly && std::ranges::none_of(rows, isSecondTime))) {
        columns_.clear();
        return;
    }
    std::vector<std::string> names;
    names.reserve(columns_.size());
    for (const int column : columns_)
        names.push_back(inQuotes(columns.heading(columns.claim(column))));
    raw.notices.push_back("The period of each row was read from " + firstFew(names) + ".");
}

std::string TimeColumns::labelOf(const SheetRow& row) const {
    std::string label;
    for (const int column : columns_)
        if (!row.cell(column).empty())
            label += (label.empty() ? "" : " ") + periodLabel(row.cell(column));
    return label;
}

std::optional<int> TimeColumns::periodOf(const SheetRow& row, RawNetwork& raw) {
    for (const int column : columns_)
        usedCell(row, column, raw.place, true);
    const std::string label = labelOf(row);
    if (label.empty())
        return std::nullopt;
    const auto [found, isNew] = periodOfLabel_.try_emplace(label);
    if (isNew)
        found->second = addPeriod(raw, label);
    return found->second;
}

} // namespace trunkline
