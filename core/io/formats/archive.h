#pragma once

#include "core/io/text/place.h"

#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct zip;

/// Packed input. What is unpacked counts against the limit on a file's size, whatever the headers claim.
namespace trunkline {

std::string gunzip(std::string_view bytes, const Place& place);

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
