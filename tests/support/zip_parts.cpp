#include "tests/support/zip_parts.h"

#include <zlib.h>

namespace trunkline::testing {
namespace {

std::string littleEndian(std::size_t value, int bytes) {
    std::string text;
    for (; bytes > 0; --bytes, value >>= 8)
        text += static_cast<char>(value & 0xff);
    return text;
}

} // namespace

std::string zipParts(std::string_view text) {
    std::string archive;
    std::string directory;
    std::size_t count = 0;
    for (; text.starts_with('@'); ++count) {
        const std::string_view part = text.substr(0, text.find("\n@"));
        text.remove_prefix(std::min(part.size() + 1, text.size()));
        const std::string_view name = part.substr(1, part.find('\n') - 1);
        const std::string_view content = part.substr(name.size() + 1);
        const auto checksum = crc32(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
        const std::string size = littleEndian(content.size(), 4);
        std::string header =
            littleEndian(10, 10) + littleEndian(checksum, 4); // Version 1.0, stored, undated.
        header.append(size).append(size).append(littleEndian(name.size(), 4));
        directory.append("PK\1\2").append(2, '\0').append(header).append(10, '\0');
        directory.append(littleEndian(archive.size(), 4)).append(name);
        archive.append("PK\3\4").append(header).append(name).append(content);
    }
    return archive + directory + "PK\5\6" + littleEndian(0, 4) + littleEndian(count, 2) +
           littleEndian(count, 2) + littleEndian(directory.size(), 4) + littleEndian(archive.size(), 6);
}

} // namespace trunkline::testing
