#include "core/io/text/bytes.h"

#include "core/io/text/place.h"
#include "core/io/text/strings.h"

#include <QFile>
#include <QSaveFile>

namespace trunkline {

std::string readFile(const std::filesystem::path& file) {
    const Place place{file.string()};
    std::error_code ignored;
    if (std::filesystem::is_directory(file, ignored))
        place.fail("this is a folder, not a file");
    QFile input(file);
    if (!input.open(QIODevice::ReadOnly))
        place.fail("cannot be read: " + input.errorString().toStdString());
    place.checkSize(input.size());

    // A pipe has no size until it ends.
    std::string bytes;
    bytes.reserve(input.size());
    for (QByteArray block; !(block = input.read(1 << 20)).isEmpty();) {
        bytes.append(block.constData(), block.size());
        place.checkSize(std::ssize(bytes));
    }
    if (input.error() != QFile::NoError)
        place.fail("cannot be read: " + input.errorString().toStdString());
    return bytes;
}

void writeFile(const std::filesystem::path& file, std::string_view bytes) {
    const auto check = [&](bool worked, const QFileDevice& output) {
        if (!worked)
            Place{file.string()}.fail("cannot be written: " + output.errorString().toStdString());
    };
    const auto write = [&](QFileDevice& output) {
        check(output.open(QIODevice::WriteOnly), output);
        check(output.write(bytes.data(), std::ssize(bytes)) == std::ssize(bytes) && output.flush(), output);
    };
    const QString name = QFile::decodeName(file.c_str());
    if (std::error_code ignored; std::filesystem::is_other(file, ignored)) {
        QFile device(name); // Renaming over a device or a pipe would destroy it.
        write(device);
        return;
    }
    QSaveFile output(name);
    write(output);
    check(output.commit(), output);
}

std::string extensionOf(const std::filesystem::path& file) {
    const std::string extension = file.extension().string();
    return lowerCase(extension.empty() ? extension : extension.substr(1));
}

} // namespace trunkline
