#pragma once

#include "ui/document/workspace.h"

#include <QDialog>

namespace trunkline {

/// The paper's special cases, a page each: one link, symmetric meshes, and capacity in blocks.
/// Each answers as its numbers are typed.
class SpecialCasesDialog : public QDialog {
    Q_OBJECT

public:
    explicit SpecialCasesDialog(Workspace& workspace, QWidget* parent = nullptr);
};

} // namespace trunkline
