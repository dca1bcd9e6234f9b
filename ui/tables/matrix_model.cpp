#include "ui/tables/matrix_model.h"

#include "ui/widgets/dialogs.h"
#include "ui/widgets/number_text.h"

#include <QGuiApplication>
#include <QPalette>

#include <set>

namespace trunkline {

QStringList MatrixModel::quantityNames() const {
    const QStringList traffic{tr("Rate λ"), tr("Erlangs"), tr("Calls an hour")};
    return {traffic[static_cast<int>(document().view().unit)], tr("Capacity C"), tr("Reward w"),
            tr("Blocking"), tr("Use")};
}

void MatrixModel::setQuantity(Quantity quantity) {
    quantity_ = quantity;
    rearrange();
}

int MatrixModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : std::ssize(columns_);
}

QVariant MatrixModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool across = orientation == Qt::Horizontal;
    if (section < 0 || section >= (across ? columnCount() : rowCount()))
        return {};
    const QString name =
        QString::fromStdString(network().nodes[across ? columns_[section] : rowEntry(section)].id);
    if (role == Qt::ToolTipRole)
        return plainToolTip((across ? tr("To %1") : tr("From %1")).arg(name));
    return role == Qt::DisplayRole ? name : QVariant();
}

QVariant MatrixModel::data(const QModelIndex& cell, int role) const {
    if (role == Qt::BackgroundRole && cell.isValid() && rowEntry(cell.row()) == columns_[cell.column()])
        return QGuiApplication::palette().window();
    return InputModel::data(cell, role);
}

Selection MatrixModel::selectionOf(const QItemSelection& cells) const {
    Selection selection;
    for (const QItemSelectionRange& range : cells)
        for (int row = range.top(); row <= range.bottom(); ++row)
            for (int column = range.left(); column <= range.right(); ++column)
                for (const int entry : slotOf(rowEntry(row), columns_[column]).entries)
                    (ofLinks() ? selection.links : selection.demands).push_back(entry);
    selection.normalise();
    return selection;
}

QItemSelection MatrixModel::cellsOf(const Selection& selection) const {
    constexpr std::size_t mostMarked =
        2000; // Each is a range of its own, and a view slows with their number.
    std::vector<int> rowOf(network().nodes.size(), -1);
    std::vector<int> columnOf = rowOf;
    for (int row = 0; row < rowCount(); ++row)
        rowOf[rowEntry(row)] = row;
    for (int column = 0; column < columnCount(); ++column)
        columnOf[columns_[column]] = column;

    QItemSelection cells;
    std::set<std::pair<int, int>> marked;
    const auto mark = [&](const auto& entry) {
        if (const QModelIndex cell = index(rowOf[entry.from], columnOf[entry.to]);
            cell.isValid() && marked.emplace(entry.from, entry.to).second)
            cells.select(cell, cell);
    };
    if (selection.links.size() + selection.demands.size() > mostMarked)
        return cells;
    for (const int link : selection.links)
        mark(network().links[link]);
    for (const int demand : selection.demands)
        mark(network().demands[demand]);
    return cells;
}

Table MatrixModel::table() const {
    const QString title =
        quantityNames()[static_cast<int>(quantity_)] + (isResult() ? underPolicy() : QString());
    Table table{title.toStdString(), {{"", ""}}};
    for (const int node : columns_)
        table.columns.push_back({network().nodes[node].id, network().nodes[node].id,
                                 isResult() ? resultDigits : inputDigits, isResult()});
    for (int row = 0; row < rowCount(); ++row) {
        table.rows.push_back({network().nodes[rowEntry(row)].id});
        for (int column = 0; column < columnCount(); ++column)
            table.rows.back().push_back(valueAt(row, column).exported());
    }
    return table;
}

InputModel::CellValue MatrixModel::valueAt(int row, int column) const {
    const Slot slot = slotOf(rowEntry(row), columns_[column]);
    if (!isResult())
        return inputValue(slot);
    if (slot.entries.empty() || !result())
        return {};
    return resultValue(ofLinks() ? result()->links[slot.entries.front()].use : blockingOf(slot.entries));
}

double MatrixModel::blockingOf(const std::vector<int>& demands) const {
    double offered = 0;
    double lost = 0;
    for (const int demand : demands) {
        const double rate =
            trafficOf(network(), network().demands[demand], document().period(), TrafficUnit::Rate);
        offered += rate;
        lost += rate * result()->demands[demand].blocking.mean;
    }
    return demands.size() > 1 && offered > 0 ? lost / offered
                                             : result()->demands[demands.front()].blocking.mean;
}

std::optional<Slot> MatrixModel::slotAt(int row, int column) const {
    if (isResult() || rowEntry(row) == columns_[column])
        return std::nullopt;
    return slotOf(rowEntry(row), columns_[column]);
}

std::vector<int> MatrixModel::listRows() {
    const Filter nodes = filter();
    std::vector<int> rows = columns_ = allIndices(network().nodes.size());
    std::erase_if(rows, [&](int node) { return !nodes.from[node]; });
    std::erase_if(columns_, [&](int node) { return nodes.directed && !nodes.to[node]; });
    return rows;
}

std::optional<std::vector<InputModel::Destination>>
MatrixModel::matchByName(const CellBlock& block, const QStringList&, const QModelIndex&) const {
    if (isResult() || block.size() < 2 || block[0].size() < 2)
        return std::nullopt;
    // Nodes may be named by numbers. Then only its size tells a whole matrix with headings from one without.
    const bool named = !isNumber(block[0][1]) && !block[0][1].trimmed().isEmpty() && !isNumber(block[1][0]);
    if (!named && block.size() != std::ssize(network().nodes) + 1)
        return std::nullopt;
    QStringList rowNames;
    for (const QStringList& row : block.mid(1))
        rowNames << row[0];
    const QStringList columnNames = block[0].mid(1);
    const std::vector<int> sources = nodesNamed(rowNames);
    const std::vector<int> targets = nodesNamed(columnNames);
    std::vector<Destination> destinations;
    for (int row = 1; row < block.size(); ++row)
        for (int column = 1; column < std::min(block[row].size(), block[0].size()); ++column)
            if (sources[row - 1] != targets[column - 1])
                destinations.push_back({slotOf(sources[row - 1], targets[column - 1]), row, column});
    return destinations;
}

Slot MatrixModel::slotOf(int from, int to) const {
    const Field field = ofLinks()                       ? Field::Capacity
                        : quantity_ == Quantity::Reward ? Field::Reward
                                                        : trafficField(document().view().unit);
    return slotBetween(document(), field, from, to);
}

} // namespace trunkline
