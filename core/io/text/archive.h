#pragma once

#include "core/io/text/place.h"

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct zip;

/// Packed files. What is unpacked counts against the limit on a file's size, whatever the headers claim.
namespace trunkline {

std::string gunzip(std::string_view bytes, const Place& place);

/// Gzipped if the name ends in .gz, so that a file that was opened packed is saved packed.
std::string packedFor(const std::filesystem::path& file, std::string bytes);

class ZipArchive {
public:
    /// `bytes` must outlive the archive.
    ZipArchive(std::string_view bytes, Place place);

    std::optional<std::string> read(const std::string& name);

private:
    Place place_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::int64_t unpacked_ = 0;
};

} // namespace trunkline
