#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace trunkline {

/// The whole file. Throws InputError where it cannot be read or is over limits::fileBytes.
std::string readFile(const std::filesystem::path& file);

/// Replaces the file atomically. Throws InputError and leaves the old file whole on failure.
void writeFile(const std::filesystem::path& file, std::string_view bytes);

/// In lower case and without the dot: "csv".
std::string extensionOf(const std::filesystem::path& file);

} // namespace trunkline
