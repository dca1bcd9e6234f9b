#pragma once

#include <QString>

#include <string_view>

namespace trunkline {

/// A file, and what it held when we last read or wrote it. Its time would not do: a copy or a checkout may
/// keep the time and change the content, or change the time alone.
struct StoredFile {
    QString path;           ///< Empty where there is no file yet.
    QByteArray fingerprint; ///< Empty where it is not known.
};

/// SHA-256, in hexadecimal.
QByteArray fingerprintOf(std::string_view bytes);

enum class OnDisk {
    Same,
    Changed,
    Deleted,
    Unknown, ///< The file cannot be read, or its fingerprint is not known.
};

/// Reads the file to see whether it still holds what it did.
OnDisk compareWithDisk(const StoredFile& stored);

/// Whether two paths lead to one file, perhaps through a link.
bool isSameFile(const QString& first, const QString& second);

} // namespace trunkline
