#pragma once

#include <QStringList>

class QLabel;
class QWidget;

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

/// A label that wraps, and never takes its text for HTML. `name` is its object name.
QLabel* paragraphLabel(const char* name);

/// Plain text as a tooltip, which would otherwise guess whether it is HTML.
QString plainToolTip(const QString& text);

} // namespace trunkline
