#pragma once

#include <QStringList>

class QWidget;

/// The few questions and messages that must interrupt. File dialogs start in the folder last used.
namespace trunkline {

/// Empty if the user cancels.
QString askFileToOpen(QWidget* parent, const QString& caption, const QStringList& filters);

/// Likewise. A name without an ending gets that of the chosen filter, such as "Table (*.csv)".
QString askFileToWrite(QWidget* parent, const QString& caption, const QString& suggestion,
                       const QStringList& filters);

/// Shows plain text, and returns at once.
void showError(QWidget* parent, const QString& headline, const QString& message);

/// Likewise, for a list that may be long.
void showNotices(QWidget* parent, const QStringList& notices);

/// Plain text as a tooltip, which would otherwise guess whether it is HTML.
QString plainToolTip(const QString& text);

} // namespace trunkline
