#pragma once

#include "ui/document/workspace.h"

class QAction;

namespace trunkline {

/// The command that works out the Price policy's table in the background, and then asks where to write it.
/// It belongs to `parent`.
QAction* priceExportCommand(Workspace& workspace, QWidget& parent);

} // namespace trunkline
