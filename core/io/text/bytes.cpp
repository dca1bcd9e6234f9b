#include "core/io/text/bytes.h"

#include "core/io/text/destination.h"
#include "core/io/text/place.h"
#include "core/io/text/strings.h"

#include <QFile>

#include <cerrno>
#include <cstdio>
#include <fstream>

namespace trunkline {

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
    if (!isWrittenInPlace(file))
        return Draft(file).commit(bytes);
    if (const std::optional<OpenStream> stream = findOpenStream(file); stream && stream->isOurs) {
        // Opening it anew would lose its position, and with that what `>> log` or earlier output put there.
        std::fflush(nullptr);
        QFile output;
        if (!output.open(stream->descriptor, QIODevice::WriteOnly) ||
            output.write(bytes.data(), std::ssize(bytes)) != std::ssize(bytes) || !output.flush())
            failToWrite(file, output.errorString().toStdString());
    } else if (std::ofstream output(file, std::ios::binary | std::ios::app);
               !output.write(bytes.data(), std::ssize(bytes)).flush()) {
        failToWrite(file, std::generic_category().message(errno));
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
