#pragma once

#include "ui/tables/input_model.h"

#include <QTableView>

namespace trunkline {

/// Shows an InputModel as a spreadsheet would, and shares its selection with the document.
class InputTable : public QTableView {
    Q_OBJECT

public:
    InputTable(InputModel* model, Document& document, QWidget* parent = nullptr);

    InputModel& inputs() const { return *model_; }

    /// For a table that has no results, and texts that mean little once they are cut short.
    void showTextsInFull();

    void paste();
    void erase();

signals:
    /// The user selected something here.
    void picked();

protected:
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;
    void dataChanged(const QModelIndex& topLeft, const QModelIndex& bottomRight,
                     const QList<int>& roles) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void pasteBlock(const QString& text, std::optional<DecimalMark> mark);
    void dropQuestion();
    void pickAgain();
    void showSelection();
    void restorePlace();
    void fit();
    void enter(const QString& text);

    InputModel* model_;
    Document& document_;
    LongTexts longTexts_ = LongTexts::CutShort;
    bool syncing_ = false;
    bool asking_ = false; ///< A paste waits for the user to say what its numbers mean.
    QPoint lastCell_{-1, -1};
    int lastScroll_ = 0;
};

} // namespace trunkline
