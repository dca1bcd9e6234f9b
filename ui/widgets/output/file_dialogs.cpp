#include "ui/widgets/output/file_dialogs.h"

#include "core/support/error.h"
#include "ui/widgets/dialogs.h"

#include <QFileDialog>
#include <QSettings>

namespace trunkline {
namespace {

constexpr const char* importedFilesProperty = "importedFiles";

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

std::vector<InputFile> inputsAround(const QWidget* widget) {
    std::vector<InputFile> inputs;
    for (; widget; widget = widget->parentWidget()) {
        if (!widget->windowFilePath().isEmpty())
            inputs.push_back({widget->windowFilePath().toStdString(), true});
        for (const QString& file : widget->property(importedFilesProperty).toStringList())
            inputs.push_back({file.toStdString()});
    }
    return inputs;
}

} // namespace

void setImportedFiles(QWidget& window, const QStringList& files) {
    window.setProperty(importedFilesProperty, files);
}

std::filesystem::path checkedPath(const QString& file) {
    if (const QString whole = QFileInfo(file).absoluteFilePath(); whole.contains(QChar::ReplacementCharacter))
        throw InputError(whole.toStdString() + ": this name is not UTF-8, which the window needs; rename the "
                                               "file or its folder, or use trunkline-cli");
    return file.toStdString();
}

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
                       const QStringList& filters, const FileKind& kind) {
    QFileDialog dialog(parent, caption, lastFolder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.selectFile(QString(suggestion).replace('/', '-').remove('.'));
    const auto useEnding = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", -1).chopped(1));
    };
    useEnding(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useEnding);
    QString file = runFileDialog(dialog);
    try {
        if (!file.isEmpty())
            checkOutputs({{checkedPath(file), kind}}, inputsAround(parent));
    } catch (const InputError& error) {
        showError(parent, QObject::tr("Nothing was written"), error.what());
        return {};
    }
    return file;
}

} // namespace trunkline
