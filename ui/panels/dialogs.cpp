#include "ui/panels/dialogs.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QSettings>
#include <QVBoxLayout>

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

void showError(QWidget* parent, const QString& headline, const QString& message) {
    auto* box = new QMessageBox(QMessageBox::Warning, headline, headline + ".\n\n" + message, QMessageBox::Ok,
                                parent);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

void showNotices(QWidget* parent, const QStringList& notices) {
    auto* dialog = new QDialog(parent);
    dialog->setWindowTitle(QObject::tr("Notices"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    auto* text = new QPlainTextEdit(notices.join("\n\n"));
    text->setReadOnly(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(text);
    layout->addWidget(buttons);
    dialog->resize(560, 340);
    dialog->show();
}

QString plainToolTip(const QString& text) {
    const QString style = text.size() > 80 ? "pre-wrap" : "pre";
    return text.isEmpty() ? text : "<p style='white-space:" + style + "'>" + text.toHtmlEscaped() + "</p>";
}

} // namespace trunkline
