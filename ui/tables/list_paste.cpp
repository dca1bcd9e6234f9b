// Where the cells of a block that is pasted into the Links, Demands or Routes table go.
#include "ui/tables/list_model.h"

#include "core/support/error.h"

#include <algorithm>
#include <map>

namespace trunkline {

/// The column that each of a block's fills. They go by their headings, since the block may have lengths, say,
/// where the table has none. One with a strange heading, or none, goes by its place, unless another heading
/// shows that the block is laid out differently.
std::vector<ListModel::ListColumn> ListModel::columnsUnder(const QStringList& headings) const {
    const std::vector<ListColumn> known = pastableColumns();
    std::vector<ListColumn> byHeading(headings.size());
    bool inPlace = true;
    for (int place = 0; place < headings.size(); ++place) {
        const QString heading = headings[place].trimmed();
        const auto column = std::ranges::find_if(known, [&](const ListColumn& each) {
            return heading.compare(each.heading, Qt::CaseInsensitive) == 0 ||
                   heading.compare(QString::fromStdString(each.key), Qt::CaseInsensitive) == 0;
        });
        if (column == known.end())
            continue;
        byHeading[place] = *column;
        inPlace &= place < columnCount() && columns_[place].key == column->key;
    }
    // A row of routes may be longer than any so far.
    return !inPlace ? byHeading : ofRoutes_ ? std::vector(known.begin(), known.end() - 1) : columns_;
}

/// The demands that a pasted row stands for. Several of one service between the same nodes take such rows in
/// turn, so that a table which was copied goes back as it was.
Slot ListModel::demandsOfRow(int from, int to, const std::string& service, RowCounts& earlier) const {
    Slot slot = slotBetween(document(), Field::Rate, from, to);
    if (!service.empty()) {
        slot.service = service;
        slot.entries = document().demandsBetween(from, to);
        std::erase_if(slot.entries, [&](int demand) { return document().serviceName(demand) != service; });
    }
    if (slot.entries.size() > 1 && (!service.empty() || !document().showsSeveralServices()))
        slot.entries = {slot.entries[earlier[slot.entries.front()]++ % slot.entries.size()]};
    return slot;
}

/// Rows that were copied bring their grey reserves back, and those must stay automatic.
bool ListModel::isShownReserve(const Slot& slot, const QString& text) const {
    if (slot.field != Field::Reserve || slot.entries.empty())
        return false;
    const CellValue shown = reserveValue(slot.entries.front());
    const auto* reserve = std::get_if<std::int64_t>(&shown.cell);
    return shown.faint && reserve && text.trimmed() == QString::number(*reserve);
}

std::optional<std::vector<InputModel::Destination>>
ListModel::matchByName(const CellBlock& block, const QStringList& headings, const QModelIndex& corner) const {
    if (corner.column() > 0 ||
        std::ranges::any_of(block, [](const QStringList& row) { return row.size() < 3; }))
        return std::nullopt;
    QStringList names;
    for (const QStringList& row : block)
        names << row[0] << row[1];
    const std::vector<int> ends = nodesNamed(names);
    const std::vector<ListColumn> columns = columnsUnder(headings);
    const auto service = std::ranges::find(columns, "service", &ListColumn::key);

    std::vector<Destination> destinations;
    RowCounts earlier;
    for (int row = 0; row < block.size(); ++row) {
        const int from = ends[2 * row];
        const int to = ends[2 * row + 1];
        if (from == to)
            throw InputError(tr("The block joins %1 to itself.").arg(block[row][0]).toStdString());
        const QString name =
            service == columns.end() ? QString() : block[row].value(service - columns.begin());
        const Slot demands =
            ofLinks_ ? Slot() : demandsOfRow(from, to, name.trimmed().toStdString(), earlier);
        for (int place = 2; place < std::min<int>(block[row].size(), std::ssize(columns)); ++place) {
            const ListColumn& column = columns[place];
            if (!column.field)
                continue;
            Slot slot = ofLinks_ ? slotBetween(document(), *column.field, from, to) : demands;
            slot.field = *column.field;
            slot.choice = column.choice;
            slot.period = column.period ? column.period : slot.period;
            if (!isShownReserve(slot, block[row][place]))
                destinations.push_back({std::move(slot), row, place});
        }
    }
    return destinations;
}

} // namespace trunkline
