#include "core/io/text/archive.h"

#include "core/io/text/bytes.h"

#include <zip.h>
#define ZLIB_CONST
#include <zlib.h>

#include <array>

namespace trunkline {

std::string gunzip(std::string_view bytes, const Place& place) {
    z_stream stream{};
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = bytes.size();
    int status = inflateInit2(&stream, MAX_WBITS + 16); // 16 asks for a gzip header.
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
    std::string text;
    std::array<char, 1 << 16> block;
    while (status == Z_OK) {
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        status = inflate(&stream, Z_NO_FLUSH);
        text.append(block.data(), block.size() - stream.avail_out);
        place.checkSize(std::ssize(text));
        if (status == Z_STREAM_END && stream.avail_in > 0 && *stream.next_in != 0)
            status = inflateReset(&stream); // Joined gzip files are one file.
    }
    if (status != Z_STREAM_END)
        place.fail("the gzip file is damaged or cut short");
    return text;
}

std::string packedFor(const std::filesystem::path& file, std::string bytes) {
    if (extensionOf(file) != "gz")
        return bytes;
    constexpr int usualMemoryLevel = 8;
    z_stream stream{};
    deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, usualMemoryLevel,
                 Z_DEFAULT_STRATEGY);
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, deflateEnd);
    std::string packed(deflateBound(&stream, bytes.size()), '\0');
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = bytes.size();
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = packed.size();
    if (deflate(&stream, Z_FINISH) != Z_STREAM_END)
        Place{file.string()}.fail("cannot be packed");
    packed.resize(stream.total_out);
    return packed;
}

ZipArchive::ZipArchive(std::string_view bytes, Place place)
    : place_(std::move(place)), archive_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!archive_) {
        zip_source_free(source);
        place_.fail("the workbook is damaged or cut short");
    }
}

std::optional<std::string> ZipArchive::read(const std::string& name) {
    zip_stat_t entry;
    if (zip_stat(archive_.get(), name.c_str(), ZIP_FL_NOCASE, &entry) != 0)
        return std::nullopt;
    place_.checkSize(static_cast<std::int64_t>(entry.size));
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(archive_.get(), entry.index, 0), zip_fclose);
    std::string bytes;
    std::array<char, 1 << 16> block;
    zip_int64_t count = -1;
    while (file && (count = zip_fread(file.get(), block.data(), block.size())) > 0) {
        bytes.append(block.data(), count);
        place_.checkSize(unpacked_ += count);
    }
    if (count < 0)
        place_.fail("the workbook's part " + name + " is damaged or encrypted");
    return bytes;
}

} // namespace trunkline
