#pragma once

#include "ui/document/document.h"

#include <QToolBar>

class QComboBox;

namespace trunkline {

/// The period, the service and the unit of traffic that the whole window follows. It is out of sight until
/// the network has periods or services, or the user asks for it.
class TrafficBar : public QToolBar {
    Q_OBJECT

public:
    TrafficBar(Document& document, QWidget* window);

    /// For the Network menu: adding and editing services and periods.
    QList<QAction*> commands() const { return commands_; }

    /// For the View menu: showing the bar, and stepping through the periods.
    QList<QAction*> viewCommands() const { return viewCommands_; }

private:
    using Form = void (*)(Document&, QWidget*);

    QComboBox* addChooser(const QString& label, const char* name, const QString& tip);
    QAction* addCommand(const char* name, const QString& text, const QString& shortText, const QString& tip,
                        Form form);
    void addViewCommands();
    void refreshChoices();
    void refreshCommands();

    Document& document_;
    QComboBox* period_;
    QComboBox* service_;
    QComboBox* unit_;
    QAction* details_;
    QList<QAction*> commands_;
    QList<QAction*> viewCommands_;
    QList<QAction*> needingPeriods_;
    QList<QAction*> needingDemands_;
};

} // namespace trunkline
