#pragma once

#include <QStringList>

class QWidget;

/// File dialogs, which start in the folder last used.
namespace trunkline {

/// Empty if the user cancels.
QString askFileToOpen(QWidget* parent, const QString& caption, const QStringList& filters);
QStringList askFilesToOpen(QWidget* parent, const QString& caption, const QStringList& filters);

/// Likewise. A name without an ending gets that of the chosen filter, such as "Table (*.csv)".
QString askFileToWrite(QWidget* parent, const QString& caption, const QString& suggestion,
                       const QStringList& filters);

} // namespace trunkline
