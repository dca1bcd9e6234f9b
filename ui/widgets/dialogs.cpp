#include "ui/widgets/dialogs.h"

#include <QDialogButtonBox>
#include <QDir>
#include <QLabel>
#include <QMainWindow>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QStatusBar>
#include <QVBoxLayout>

namespace trunkline {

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

void confirm(QWidget* from, const QString& message) {
    constexpr int shownMilliseconds = 12'000; // Long enough to read a path, after a dialog has closed.
    for (QWidget* widget = from; widget; widget = widget->parentWidget())
        if (const auto* window = qobject_cast<QMainWindow*>(widget))
            return window->statusBar()->showMessage(message, shownMilliseconds);
}

void confirmExport(QWidget* from, const QString& file) {
    confirm(from,
            QObject::tr("Exported to %1").arg(QDir::toNativeSeparators(QFileInfo(file).absoluteFilePath())));
}

QString asSentence(QString message) {
    if (message.isEmpty())
        return message;
    message[0] = message[0].toUpper();
    return message.endsWith('.') ? message : message + '.';
}

QLabel* paragraphLabel(const char* name) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    return label;
}

QString plainToolTip(const QString& text) {
    const QString style = text.size() > 80 ? "pre-wrap" : "pre";
    return text.isEmpty() ? text : "<p style='white-space:" + style + "'>" + text.toHtmlEscaped() + "</p>";
}

} // namespace trunkline
