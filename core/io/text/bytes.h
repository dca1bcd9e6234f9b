#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace trunkline {

/// The whole file. Throws InputError where it cannot be read or is over limits::fileBytes.
std::string readFile(const std::filesystem::path& file);

/// Replaces the file atomically. Throws InputError and leaves the old file whole on failure. A
/// symbolic link stays a link. Devices, pipes and open streams such as /dev/stdout are written to, not
/// replaced.
void writeFile(const std::filesystem::path& file, std::string_view bytes);

/// Whether the name is /dev/stdout, or another that leads there.
bool isStandardOutput(const std::filesystem::path& file);

/// In lower case and without the dot: "csv".
std::string extensionOf(const std::filesystem::path& file);

} // namespace trunkline
