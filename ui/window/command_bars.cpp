// The tool bar and the context menus, which offer some of the menus' commands again.
#include "ui/window/main_window.h"

#include "ui/canvas/canvas.h"
#include "ui/canvas/colour_chooser.h"
#include "ui/tables/tables_panel.h"

#include <QMenu>
#include <QToolBar>
#include <QToolButton>

namespace trunkline {
namespace {

/// Adds a window's actions by their names, with a separator for an empty one.
template <class Bar>
void addByName(Bar& bar, const QObject& window, const QStringList& names) {
    for (const QString& name : names) {
        if (name.isEmpty())
            bar.addSeparator();
        else
            bar.addAction(window.findChild<QAction*>(name));
    }
}

} // namespace

void MainWindow::createToolBar() {
    QToolBar* bar = addToolBar(tr("Tools"));
    bar->setObjectName("tools");
    bar->setMovable(false);
    bar->setIconSize({20, 20});
    bar->toggleViewAction()->setVisible(false);
    addByName(*bar, *this,
              {"new", "open", "save", "", "undo", "redo", "", "select", "node", "link", "", "fit", "snap",
               "layout", ""});
    bar->addWidget(colours_);
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    const QStringList labelled{"live", "run", "stop", "settings", "exports"};
    addByName(*bar, *this, labelled);
    for (const QString& name : labelled) {
        auto* button = static_cast<QToolButton*>(bar->widgetForAction(findChild<QAction*>(name)));
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setPopupMode(QToolButton::InstantPopup);
    }
}

void MainWindow::createContextMenus() {
    const auto offer = [this](QWidget* widget, const std::function<QStringList()>& names) {
        widget->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(widget, &QWidget::customContextMenuRequested, this,
                [this, widget, names](const QPoint& point) {
                    QMenu menu;
                    addByName(menu, *this, names());
                    menu.exec(widget->mapToGlobal(point));
                });
    };
    offer(canvas_, [this] {
        const Selection& selection = workspace_.document().selection();
        QStringList names;
        if (!selection.nodes.empty())
            names << (selection.nodes.size() == 1 ? QStringList{"rename"}
                                                  : QStringList{"linkNodes", "addDemands"});
        if (!selection.links.empty())
            names << "selectBothWays"
                  << "switchLinks"
                  << "showRoutes";
        if (!selection.links.empty() || !selection.demands.empty())
            names << "editRoutes";
        return names + (selection.empty() ? QStringList{"addNode", "paste", "selectAll", "findNode", "",
                                                        "fit", "layout", "exportDrawing"}
                                          : QStringList{"", "cut", "copy", "paste", "duplicate", "delete"});
    });
    offer(tables_, [] {
        return QStringList{"copy",        "paste",      "delete", "selectAll",   "",
                           "switchLinks", "editRoutes", "",       "exportInputs"};
    });
}

} // namespace trunkline
