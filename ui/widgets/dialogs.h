#pragma once

#include "ui/widgets/output/file_dialogs.h"

/// The few questions and messages that must interrupt.
namespace trunkline {

/// Shows plain text, and returns at once.
void showError(QWidget* parent, const QString& headline, const QString& message);

/// Likewise, for a list that may be long.
void showNotices(QWidget* parent, const QStringList& notices);

/// A passing line in the status bar of the window that `from` belongs to.
void confirm(QWidget* from, const QString& message);

/// Says there where an export went.
void confirmExport(QWidget* from, const QString& file);

/// A message of the core, which is written to follow a file's name, made to stand alone.
QString asSentence(QString message);

/// Plain text as a tooltip, which would otherwise guess whether it is HTML.
QString plainToolTip(const QString& text);

} // namespace trunkline
