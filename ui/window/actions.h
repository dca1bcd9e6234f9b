#pragma once

#include <QStringList>

#include <functional>

class QAction;
class QMenu;

/// What the menus are made with.
namespace trunkline {

/// `name` is the action's object name, and that of its icon if it has one. Set its shortcut first.
void describeAction(QAction& action, const QString& name, const QString& tip);

/// A tick that is remembered under the action's name. `apply` hears its state now and at each change.
void makeSwitch(QAction* action, bool usual, const std::function<void(bool)>& apply);

/// Items of which one is ticked.
void addChoices(QMenu& menu, const QStringList& choices, int current, const std::function<void(int)>& choose);

} // namespace trunkline
