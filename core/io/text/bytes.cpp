#include "core/io/text/bytes.h"

#include "core/io/text/place.h"
#include "core/io/text/strings.h"

#include <QFile>
#include <QSaveFile>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <fstream>

namespace trunkline {
namespace {

/// A file that some process has open, named by its descriptor: /dev/fd/3, or /proc/12/fd/3 on Linux.
struct OpenStream {
    int descriptor = 0;
    bool isOurs = false;
};

/// Follows symbolic links one at a time, since the last would lead past the stream to the file behind it.
std::optional<OpenStream> findOpenStream(const std::filesystem::path& file) {
    namespace fs = std::filesystem;
    constexpr int mostLinks = 40; // As many as Linux follows.
    std::error_code error;
    fs::path name = fs::absolute(file, error);
    for (int links = 0; links <= mostLinks; ++links) {
        const fs::path folder = fs::weakly_canonical(name.parent_path(), error);
        if (folder == "/dev/fd" || (folder.filename() == "fd" && folder.string().starts_with("/proc/"))) {
            const std::string number = name.filename().string();
            OpenStream stream{.isOurs = fs::equivalent(folder, "/dev/fd", error)};
            const auto parsed =
                std::from_chars(number.data(), number.data() + number.size(), stream.descriptor);
            const bool isNumber = parsed.ec == std::errc() && parsed.ptr == number.data() + number.size();
            return isNumber && stream.descriptor >= 0 ? std::optional(stream) : std::nullopt;
        }
        if (!fs::is_symlink(name, error))
            return std::nullopt;
        name = folder / fs::read_symlink(name, error);
    }
    Place{file.string()}.fail("cannot be written: its symbolic links lead round in a circle");
}

} // namespace

std::string readFile(const std::filesystem::path& file) {
    const Place place{file.string()};
    std::error_code ignored;
    if (std::filesystem::is_directory(file, ignored))
        place.fail("this is a folder, not a file");
    // Not QFile, which takes a name that starts with a colon for a resource, and spoils one that is not
    // UTF-8.
    std::ifstream input(file, std::ios::binary);
    const auto check = [&](bool worked) {
        if (!worked)
            place.fail("cannot be read: " + std::generic_category().message(errno));
    };
    check(input.is_open());

    // A pipe has no size until it ends.
    std::string bytes;
    if (const std::uintmax_t size = std::filesystem::file_size(file, ignored); !ignored) {
        place.checkSize(static_cast<std::int64_t>(size));
        bytes.reserve(size);
    }
    for (std::string block(1 << 16, '\0'); input.read(block.data(), std::ssize(block)).gcount() > 0;) {
        bytes.append(block, 0, input.gcount());
        place.checkSize(std::ssize(bytes));
    }
    check(!input.bad());
    return bytes;
}

void writeFile(const std::filesystem::path& file, std::string_view bytes) {
    const auto check = [&](bool worked, const QFileDevice& output) {
        if (!worked)
            Place{file.string()}.fail("cannot be written: " + output.errorString().toStdString());
    };
    const auto write = [&](bool opened, QFileDevice& output) {
        check(opened, output);
        check(output.write(bytes.data(), std::ssize(bytes)) == std::ssize(bytes) && output.flush(), output);
    };
    const std::optional<OpenStream> stream = findOpenStream(file);
    QFile inPlace(file.string().starts_with(':') ? "." / file : file); // To Qt, ":name" is a resource.
    if (stream && stream->isOurs) {
        // Opening it anew would lose its position, and with that what `>> log` or earlier output put there.
        std::fflush(nullptr);
        write(inPlace.open(stream->descriptor, QIODevice::WriteOnly), inPlace);
    } else if (std::error_code ignored; std::filesystem::is_other(file, ignored)) {
        write(inPlace.open(QIODevice::WriteOnly), inPlace); // Renaming over a device or a pipe destroys it.
    } else if (stream) {
        write(inPlace.open(QIODevice::Append), inPlace);
    } else {
        QSaveFile output(inPlace.fileName());
        write(output.open(QIODevice::WriteOnly), output);
        check(output.commit(), output);
    }
}

bool isStandardOutput(const std::filesystem::path& file) {
    const std::optional<OpenStream> stream = findOpenStream(file);
    return stream && stream->isOurs && stream->descriptor == 1;
}

std::string extensionOf(const std::filesystem::path& file) {
    const std::string extension = file.extension().string();
    return lowerCase(extension.empty() ? extension : extension.substr(1));
}

} // namespace trunkline
