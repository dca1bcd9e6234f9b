#pragma once

#include "ui/document/stored_file.h"

class QWidget;

namespace trunkline {

enum class ConflictChoice { Reload, Overwrite, SaveElsewhere, Cancel };

/// Says that `file` is no longer as it was read or saved, and waits for the user's choice.
ConflictChoice askAboutConflict(QWidget& window, const QString& file, OnDisk state);

} // namespace trunkline
