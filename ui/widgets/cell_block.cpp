#include "ui/widgets/cell_block.h"

#include "core/io/text/csv.h"
#include "ui/widgets/number_text.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QTableView>

#include <algorithm>
#include <numeric>
#include <set>

namespace trunkline {

QString clipboardText(const Cell& cell) {
    if (const auto* number = std::get_if<double>(&cell))
        return clipboardText(*number);
    if (const auto* count = std::get_if<std::int64_t>(&cell))
        return QString::number(*count);
    return QString::fromStdString(cellText(cell, {}));
}

CellBlock parseBlock(const QString& text) {
    const std::string lines = QString(text).replace("\r\n", "\n").replace('\r', '\n').toStdString();
    Place place{QObject::tr("The clipboard").toStdString(), 1};
    CellBlock block;
    for (std::string_view rest = lines; !rest.empty();) {
        block.emplace_back();
        for (const std::string& cell : takeCsvRow(rest, '\t', place))
            block.back() << QString::fromStdString(std::string(unguardedCsvText(cell)));
    }
    return block;
}

void copyCells(const QTableView& view) {
    const QAbstractItemModel& model = *view.model();
    QItemSelection selection = view.selectionModel()->selection();
    if (selection.isEmpty())
        selection.select(model.index(0, 0), model.index(model.rowCount() - 1, model.columnCount() - 1));
    std::set<int> rows;
    std::set<int> columns;
    for (const QItemSelectionRange& range : selection) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows.insert(row);
        for (int column = range.left(); column <= range.right(); ++column)
            columns.insert(column);
    }

    const bool whole = std::ssize(rows) == model.rowCount() && std::ssize(columns) == model.columnCount();
    const bool rowHeadings = whole && !view.verticalHeader()->isHidden();
    CellBlock block;
    if (whole) {
        block << QStringList(rowHeadings ? 1 : 0, QString());
        for (const int column : columns)
            block.back() << model.headerData(column, Qt::Horizontal).toString();
    }
    for (const int row : rows) {
        block << QStringList(rowHeadings ? 1 : 0, model.headerData(row, Qt::Vertical).toString());
        for (const int column : columns)
            block.back() << model.index(row, column).data(ClipboardRole).toString();
    }
    QString text;
    for (QStringList& row : block) {
        for (QString& cell : row)
            cell = isNumber(cell) ? cell : QString::fromStdString(csvText(cell.toStdString()));
        text += row.join('\t') + '\n';
    }
    QGuiApplication::clipboard()->setText(text);
}

void styleTable(QTableView& view) {
    view.setAlternatingRowColors(true);
    view.setWordWrap(false);
    view.setTabKeyNavigation(false);
    view.setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    view.verticalHeader()->hide();
    view.verticalHeader()->setMinimumSectionSize(view.fontMetrics().height());
    view.verticalHeader()->setDefaultSectionSize(view.fontMetrics().height() + 6);
    view.horizontalHeader()->setHighlightSections(false);
    constexpr int rowsMeasured = 20; // Measuring a million would stall the window.
    view.horizontalHeader()->setResizeContentsPrecision(rowsMeasured);
    view.horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    view.horizontalHeader()->setSortIndicatorClearable(true);
    view.setSortingEnabled(true);
}

void fitColumns(QTableView& view, LongTexts longTexts) {
    const int columns = view.model()->columnCount();
    const QAbstractItemView& measured = view;                               // QTableView hides its hints.
    const int awaited = view.fontMetrics().horizontalAdvance("88.8%") + 12; // A result that is yet to come.
    const int narrowest = view.fontMetrics().horizontalAdvance("0") * 12;
    const int widest = longTexts == LongTexts::Scroll ? 520 : 260;
    constexpr int padding = 4;
    std::vector<int> widths(columns);
    std::vector<int> tightest(columns);
    int spare = view.viewport()->width();
    for (int column = 0; column < columns; ++column) {
        const int heading =
            view.fontMetrics().horizontalAdvance(view.model()->headerData(column, Qt::Horizontal).toString());
        int content = std::min(measured.sizeHintForColumn(column), widest - padding);
        if (view.model()->index(0, column).data().toString().isEmpty() &&
            !view.model()->index(0, column).data(Qt::CheckStateRole).isValid())
            content = std::max(content, awaited - padding);
        content = std::max(content, view.horizontalHeader()->minimumSectionSize());
        widths[column] = std::max(content + padding, heading + 14);
        tightest[column] = std::max(content, heading + 6);
        spare -= widths[column];
    }
    // The padding gives way, and then long names do, if that spares the table from scrolling.
    if (spare < 0 && longTexts == LongTexts::CutShort) {
        widths = tightest;
        spare = view.viewport()->width() - std::reduce(widths.begin(), widths.end());
    }
    int yielding = 0;
    for (const int width : widths)
        yielding += std::max(0, width - narrowest);
    for (const bool canFit = longTexts == LongTexts::CutShort && spare + yielding >= 0; canFit && spare < 0;
         ++spare)
        --*std::ranges::max_element(widths);
    for (int column = 0; column < columns; ++column)
        view.setColumnWidth(column, widths[column] + std::max(0, (spare + column) / columns));
}

} // namespace trunkline
