#include "ui/window/actions.h"

#include "ui/canvas/canvas.h"
#include "ui/widgets/availability.h"
#include "ui/widgets/icons.h"
#include "ui/window/main_window.h"

#include <QActionGroup>
#include <QMenu>
#include <QSettings>

namespace trunkline {

void describeAction(QAction& action, const QString& name, const QString& tip) {
    const QString key = action.shortcut().toString(QKeySequence::NativeText);
    action.setObjectName(name);
    action.setIcon(icon(name));
    action.setStatusTip(tip);
    if (!tip.isEmpty())
        action.setToolTip(key.isEmpty() ? tip : tip + " (" + key + ")");
}

void makeSwitch(QAction* action, bool usual, const std::function<void(bool)>& apply) {
    action->setCheckable(true);
    action->setChecked(QSettings().value(action->objectName(), usual).toBool());
    apply(action->isChecked());
    QObject::connect(action, &QAction::toggled, action, [action, apply](bool on) {
        QSettings().setValue(action->objectName(), on);
        apply(on);
    });
}

void addChoices(QMenu& menu, const QStringList& choices, int current,
                const std::function<void(int)>& choose) {
    auto* group = new QActionGroup(&menu);
    for (int index = 0; index < choices.size(); ++index) {
        QAction* action =
            group->addAction(menu.addAction(choices[index], [choose, index] { choose(index); }));
        action->setCheckable(true);
        action->setChecked(index == current);
    }
}

QAction* MainWindow::addCommand(QMenu& menu, const QString& name, const QString& text,
                                const QKeySequence& key, const QString& tip,
                                const std::function<void()>& run) {
    QAction* action = menu.addAction(text);
    action->setShortcut(key);
    describeAction(*action, name, tip);
    if (run)
        connect(action, &QAction::triggered, this, run);
    return action;
}

QAction* MainWindow::onCanvas(QAction* action) {
    action->setShortcutContext(Qt::WidgetShortcut);
    canvas_->addAction(action);
    return action;
}

QAction* MainWindow::enableWhen(QAction* action, const Need& need) {
    const auto refresh = [this, action, need] {
        setAvailable(*action, need.isMet(workspace_.document().selection()) ? QString() : need.advice);
    };
    connect(&workspace_.document(), &Document::selectionChanged, action, refresh);
    refresh();
    return action;
}

} // namespace trunkline
