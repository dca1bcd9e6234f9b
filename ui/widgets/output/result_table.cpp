#include "ui/widgets/output/result_table.h"

#include "core/support/text.h"
#include "ui/widgets/cell_block.h"

#include <QContextMenuEvent>
#include <QGuiApplication>
#include <QHeaderView>
#include <QMenu>
#include <QScrollBar>

#include <algorithm>
#include <numeric>

namespace trunkline {

class ResultModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    Table table;
    QStringList hints;
    bool stale = false;

    int sourceRow(int row) const { return order_[row]; }

    /// Returns whether the shape changed.
    bool setTable(Table next) {
        const bool reshaped =
            next.rows.size() != table.rows.size() ||
            !std::ranges::equal(next.columns, table.columns, {}, &Column::heading, &Column::heading);
        if (reshaped)
            beginResetModel();
        table = std::move(next);
        arrange();
        if (reshaped)
            endResetModel();
        else
            refresh();
        return reshaped;
    }

    void refresh() {
        if (rowCount() > 0 && columnCount() > 0)
            emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : order_.size();
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : table.columns.size();
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || role != Qt::DisplayRole || section < 0 ||
            section >= columnCount())
            return {};
        return QString::fromStdString(table.columns[section].heading);
    }

    QVariant data(const QModelIndex& place, int role) const override {
        if (!place.isValid())
            return {};
        const Cell& cell = table.rows[sourceRow(place.row())][place.column()];
        const bool isText = std::holds_alternative<std::string>(cell);
        switch (role) {
        case ClipboardRole:
            return clipboardText(cell);
        case Qt::DisplayRole:
            return QString::fromStdString(cellText(cell, table.columns[place.column()]));
        case Qt::TextAlignmentRole:
            return static_cast<int>(Qt::AlignVCenter | (isText ? Qt::AlignLeft : Qt::AlignRight));
        case Qt::ForegroundRole:
            return stale ? QGuiApplication::palette().brush(QPalette::Disabled, QPalette::Text) : QVariant();
        case Qt::ToolTipRole: {
            const QString hint = hints.value(sourceRow(place.row()));
            return hint.isEmpty() ? QVariant() : "<p>" + hint.toHtmlEscaped() + "</p>";
        }
        default:
            return {};
        }
    }

    void sort(int column, Qt::SortOrder order) override {
        beginResetModel();
        sortColumn_ = column;
        sortOrder_ = order;
        arrange();
        endResetModel();
    }

private:
    void arrange() {
        order_.resize(table.rows.size());
        std::iota(order_.begin(), order_.end(), 0);
        if (sortColumn_ < 0 || sortColumn_ >= columnCount())
            return;
        std::stable_sort(order_.begin(), order_.end(), [this](int first, int second) {
            if (sortOrder_ == Qt::DescendingOrder)
                std::swap(first, second);
            return table.rows[first][sortColumn_] < table.rows[second][sortColumn_];
        });
    }

    std::vector<int> order_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

ResultTable::ResultTable(QWidget* parent) : QTableView(parent), model_(new ResultModel(this)) {
    setModel(model_);
    styleTable(*this);
    setEditTriggers(NoEditTriggers);
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& current) {
                if (current.isValid())
                    emit rowPicked(model_->sourceRow(current.row()));
            });
}

void ResultTable::setTable(Table table, std::optional<Table> exported) {
    exported_ = std::move(exported);
    if (model_->setTable(std::move(table)))
        updateGeometry();
    fitColumns(*this);
}

const Table& ResultTable::table() const {
    return model_->table;
}

void ResultTable::setStale(bool stale) {
    if (std::exchange(model_->stale, stale) != stale)
        model_->refresh();
}

void ResultTable::setRowHints(const QStringList& hints) {
    model_->hints = hints;
}

void ResultTable::copy() const {
    copyCells(*this);
}

void ResultTable::exportTable() {
    exportTableAs(exported_.value_or(table()), this); // A copy: results go on arriving behind the dialog.
}

QSize ResultTable::sizeHint() const {
    const int rows = std::clamp(model_->rowCount(), 2, 12);
    return {400, horizontalHeader()->sizeHint().height() + rows * verticalHeader()->defaultSectionSize() +
                     2 * frameWidth()};
}

void ResultTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        copy();
    else
        QTableView::keyPressEvent(event);
}

void ResultTable::contextMenuEvent(QContextMenuEvent* event) {
    QMenu menu;
    menu.addActions(actions());
    menu.addSeparator();
    menu.addAction(tr("&Copy"), this, &ResultTable::copy);
    menu.addAction(tr("Select &All"), this, &ResultTable::selectAll);
    menu.addAction(tr("&Export Table…"), this, &ResultTable::exportTable);
    menu.exec(event->globalPos());
}

void ResultTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    fitColumns(*this);
}

} // namespace trunkline
