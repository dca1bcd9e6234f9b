#include "ui/document/stored_file.h"

#include <QCryptographicHash>
#include <QFileInfo>

#include <iterator>

namespace trunkline {

QByteArray fingerprintOf(std::string_view bytes) {
    return QCryptographicHash::hash(QByteArrayView(bytes.data(), std::ssize(bytes)),
                                    QCryptographicHash::Sha256)
        .toHex();
}

OnDisk compareWithDisk(const StoredFile& stored) {
    const QFileInfo info(stored.path);
    if (!info.exists())
        return OnDisk::Deleted;
    if (!info.isFile()) // A pipe or a device holds nothing to lose, and reading it might never end.
        return OnDisk::Same;
    QFile file(stored.path);
    QCryptographicHash hash(QCryptographicHash::Sha256);
    if (stored.fingerprint.isEmpty() || !file.open(QIODevice::ReadOnly) || !hash.addData(&file))
        return OnDisk::Unknown;
    return hash.result().toHex() == stored.fingerprint ? OnDisk::Same : OnDisk::Changed;
}

bool isSameFile(const QString& first, const QString& second) {
    const auto resolved = [](const QFileInfo& file) {
        return file.exists() ? file.canonicalFilePath() : file.absoluteFilePath();
    };
    return !first.isEmpty() && !second.isEmpty() && resolved(QFileInfo(first)) == resolved(QFileInfo(second));
}

} // namespace trunkline
