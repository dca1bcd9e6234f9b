#pragma once

#include "ui/tabs/analysis_tab.h"

class QMenu;
class QTabWidget;

namespace trunkline {

/// Adds the tabs that follow Compare, and the items at the foot of the Analyse and Export menus.
/// `window` is the parent for their dialogs.
void addAnalyses(Workspace& workspace, QTabWidget& tabs, QMenu& menu, QWidget& window);

} // namespace trunkline
