#pragma once

#include "core/io/program_file.h"
#include "ui/document/workspace.h"

class QMenu;

namespace trunkline {

/// Asks for an LP or MPS file, has `save` write it in the background, and reports any failure.
void exportProgram(JobRunner& jobs, QWidget* parent, const QString& suggestion,
                   const std::function<void(const std::filesystem::path&)>& save);

/// Adds a submenu with an item for each bound that can be written out.
void addProgramMenu(Workspace& workspace, QMenu& menu, QWidget& window);

} // namespace trunkline
