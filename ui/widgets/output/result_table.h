#pragma once

#include "core/support/table.h"

#include <QTableView>

#include <optional>

namespace trunkline {

class ResultModel;

/// Shows any Table, read-only: sortable, with its own actions, Copy and Export in its context menu.
class ResultTable : public QTableView {
    Q_OBJECT

public:
    explicit ResultTable(QWidget* parent = nullptr);

    /// Keeps the sort order, the scroll position and the current row while the columns stay the same.
    /// `exported` is what Export Table writes, where that has more than is shown.
    void setTable(Table table, std::optional<Table> exported = {});
    const Table& table() const;

    /// Greys the values, as belonging to an earlier network.
    void setStale(bool stale);

    /// A tooltip for each row of the Table.
    void setRowHints(const QStringList& hints);

    /// The selected cells, or the whole table with its headings, for a spreadsheet.
    void copy() const;

    /// Asks for a file, and writes the table to it.
    void exportTable();

    /// As tall as its rows, up to a dozen.
    QSize sizeHint() const override;

signals:
    /// The user moved to this row of the Table, whatever the sort order.
    void rowPicked(int row);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    ResultModel* model_;
    std::optional<Table> exported_;
};

/// Asks for a CSV, xlsx or LaTeX file, writes the table to it, and reports any failure.
void exportTableAs(const Table& table, QWidget* parent);

} // namespace trunkline
