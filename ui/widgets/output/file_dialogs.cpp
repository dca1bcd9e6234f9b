#include "ui/widgets/output/file_dialogs.h"

#include <QFileDialog>
#include <QSettings>

namespace trunkline {
namespace {

QString runFileDialog(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString file = dialog.selectedFiles().value(0);
    QSettings().setValue("folder", QFileInfo(file).absolutePath());
    return file;
}

QString lastFolder() {
    return QSettings().value("folder", QDir::currentPath()).toString();
}

} // namespace

QString askFileToOpen(QWidget* parent, const QString& caption, const QStringList& filters) {
    QFileDialog dialog(parent, caption, lastFolder());
    dialog.setFileMode(QFileDialog::ExistingFile);
    dialog.setNameFilters(filters);
    return runFileDialog(dialog);
}

QStringList askFilesToOpen(QWidget* parent, const QString& caption, const QStringList& filters) {
    QFileDialog dialog(parent, caption, lastFolder());
    dialog.setFileMode(QFileDialog::ExistingFiles);
    dialog.setNameFilters(filters);
    return runFileDialog(dialog).isEmpty() ? QStringList() : dialog.selectedFiles();
}

QString askFileToWrite(QWidget* parent, const QString& caption, const QString& suggestion,
                       const QStringList& filters) {
    QFileDialog dialog(parent, caption, lastFolder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.selectFile(QString(suggestion).replace('/', '-').remove('.'));
    const auto useEnding = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", -1).chopped(1));
    };
    useEnding(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useEnding);
    return runFileDialog(dialog);
}

} // namespace trunkline
