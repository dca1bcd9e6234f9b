#pragma once

#include <QCoreApplication>
#include <QSettings>
#include <QTemporaryDir>

namespace trunkline::testing {

/// Keeps the window's settings and recovery files away from the user's own.
class ScratchHome {
public:
    ScratchHome() {
        QCoreApplication::setOrganizationName("trunkline-tests");
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder_.path());
        qputenv("XDG_DATA_HOME", folder_.path().toUtf8());
    }

    QString file(const QString& name) const { return folder_.filePath(name); }

private:
    QTemporaryDir folder_;
};

} // namespace trunkline::testing
