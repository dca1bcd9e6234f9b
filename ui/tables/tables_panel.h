#pragma once

#include "ui/tables/input_table.h"

#include <QTabWidget>

class QLineEdit;

namespace trunkline {

/// The Links, Demands and Matrix tabs, with one filter for all three.
class TablesPanel : public QTabWidget {
    Q_OBJECT

public:
    explicit TablesPanel(Workspace& workspace, QWidget* parent = nullptr);

    InputTable& currentTable() const;
    void focusFilter();
    void exportTable();

signals:
    /// The user selected something in a table.
    void picked();
    void routeEditorRequested();

private:
    InputTable* addTable(InputModel* model, Document& document, const QString& name);

    QLineEdit* filter_;
};

} // namespace trunkline
