#pragma once

#include "core/io/output_files.h"

#include <QStringList>

class QWidget;

/// File dialogs, which start in the folder last used.
namespace trunkline {

/// Empty if the user cancels.
QString askFileToOpen(QWidget* parent, const QString& caption, const QStringList& filters);
QStringList askFilesToOpen(QWidget* parent, const QString& caption, const QStringList& filters);

/// Likewise. A name without an ending gets that of the chosen filter, such as "Table (*.csv)". One that fails
/// checkOutputs is refused with a message, and the answer is then empty too.
QString askFileToWrite(QWidget* parent, const QString& caption, const QString& suggestion,
                       const QStringList& filters, const FileKind& kind);

/// The files from which the window's network was imported. With its windowFilePath, they are the inputs that
/// askFileToWrite keeps safe.
void setImportedFiles(QWidget& window, const QStringList& files);

/// Qt puts U+FFFD for each byte of a name that is not UTF-8, which makes it the name of another file. Throws
/// InputError for such a name.
std::filesystem::path checkedPath(const QString& file);

} // namespace trunkline
