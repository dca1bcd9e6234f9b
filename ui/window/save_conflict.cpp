#include "ui/window/save_conflict.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>

namespace trunkline {
namespace {

QString whatHappened(OnDisk state) {
    if (state == OnDisk::Deleted)
        return QObject::tr("“%1” has been deleted or moved since you opened or saved it.");
    const QString headline = state == OnDisk::Changed
                                 ? QObject::tr("“%1” has been changed by another program or window.")
                                 : QObject::tr("“%1” may have been changed by another program or window.");
    return headline + QObject::tr("\n\nSave As keeps both versions.\n"
                                  "Reload shows the file's version, and Undo then brings yours back.\n"
                                  "Overwrite replaces the file's version with yours, for good.");
}

} // namespace

ConflictChoice askAboutConflict(QWidget& window, const QString& file, OnDisk state) {
    const bool deleted = state == OnDisk::Deleted;
    QMessageBox box(QMessageBox::Warning,
                    deleted ? QObject::tr("The File Is Gone") : QObject::tr("The File Has Changed"),
                    whatHappened(state).arg(QFileInfo(file).fileName()), QMessageBox::Cancel, &window);
    box.setTextFormat(Qt::PlainText);
    QPushButton* elsewhere = box.addButton(QObject::tr("Save &As…"), QMessageBox::AcceptRole);
    const QPushButton* reload =
        deleted ? nullptr : box.addButton(QObject::tr("&Reload"), QMessageBox::ActionRole);
    QPushButton* overwrite = deleted ? box.addButton(QObject::tr("&Save It Again"), QMessageBox::AcceptRole)
                                     : box.addButton(QObject::tr("&Overwrite"), QMessageBox::DestructiveRole);
    box.setDefaultButton(deleted ? overwrite : elsewhere); // Enter never loses anything.
    box.exec();

    const QAbstractButton* clicked = box.clickedButton();
    if (clicked == elsewhere)
        return ConflictChoice::SaveElsewhere;
    if (clicked == overwrite)
        return ConflictChoice::Overwrite;
    return reload && clicked == reload ? ConflictChoice::Reload : ConflictChoice::Cancel;
}

} // namespace trunkline
