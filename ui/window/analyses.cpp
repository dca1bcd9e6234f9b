#include "ui/window/analyses.h"

#include <QMenu>
#include <QTabWidget>

namespace trunkline {

void addAnalyses([[maybe_unused]] Workspace& workspace, [[maybe_unused]] QTabWidget& tabs,
                 [[maybe_unused]] QMenu& menu, [[maybe_unused]] QWidget& window) {}

} // namespace trunkline
