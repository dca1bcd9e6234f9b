#pragma once

#include "ui/document/values.h"
#include "ui/document/workspace.h"

#include <QWidget>

#include <map>

class QCheckBox;
class QComboBox;
class QLabel;
class QToolButton;

namespace trunkline {

class CheckedEdit;

/// The bar that floats on the canvas with the traffic, the capacity and the other values of the selected
/// links or demands, ready to be typed over.
class Inspector : public QWidget {
    Q_OBJECT

public:
    Inspector(Workspace& workspace, QWidget* canvas);

    /// Puts the cursor in the capacity, or in a demand's rate, and starts with `typed` if there is any.
    void beginEditing(const QString& typed);

    /// Adds the opposite directions to the selection, or takes them away again.
    void toggleBothWays();

    /// Selects the demand between the ends of the selected link, which lights its routes.
    void showRoutes();

signals:
    void routeEditorRequested();

protected:
    void paintEvent(QPaintEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Entry {
        QLabel* label;
        CheckedEdit* edit;
    };

    Entry makeEntry(Field field);
    Field traffic() const { return trafficField(document_.view().unit); }
    bool shows(Field field) const;
    std::vector<Slot> slotsOf(Field field) const;
    QString title() const;
    void refresh();
    void refreshValue(Field field);
    void refreshText(Field field);
    void refreshRoutes();
    void place();

    Workspace& workspace_;
    Document& document_;
    QLabel* title_;
    std::map<Field, Entry> entries_;
    QCheckBox* bothWays_;
    QCheckBox* enabled_;
    QComboBox* routes_;
    QToolButton* routesButton_;
    std::vector<Path> listedRoutes_;
    std::vector<int> oneWay_; ///< The links that were selected before their opposites joined them.
};

} // namespace trunkline
