#pragma once

#include "core/support/table.h"

#include <QAbstractItemModel>
#include <QStringList>

class QTableView;

namespace trunkline {

/// Rows of cells, as spreadsheets exchange them through the clipboard.
using CellBlock = QList<QStringList>;

/// A model's answer to this role is the text that a spreadsheet should get: every digit, and no units.
constexpr int ClipboardRole = Qt::UserRole;
QString clipboardText(const Cell& cell);

/// Tab-separated. Throws InputError for a stray quotation mark.
CellBlock parseBlock(const QString& text);

/// Copies the rows and columns that have a selected cell, or all if none has. Whole tables get headings.
void copyCells(const QTableView& view);

/// The compact, striped look of every table.
void styleTable(QTableView& view);

/// What a table does where its texts are too long for it.
enum class LongTexts { CutShort, Scroll };

/// Makes each column as wide as its contents, and shares out the room that is left.
void fitColumns(QTableView& view, LongTexts longTexts = LongTexts::CutShort);

} // namespace trunkline
