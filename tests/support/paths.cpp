#include "tests/support/paths.h"

namespace trunkline::testing {

std::filesystem::path sourcePath(const std::filesystem::path& relative) {
    return std::filesystem::path(SOURCE_DIR) / relative;
}

std::filesystem::path programPath(const std::filesystem::path& name) {
    return std::filesystem::path(BINARY_DIR) / "bin" / name;
}

std::optional<std::filesystem::path> sharedPath(const std::filesystem::path& relative) {
    const auto path = std::filesystem::path(SOURCE_DIR).parent_path() / "shared" / relative;
    return std::filesystem::exists(path) ? std::optional(path) : std::nullopt;
}

} // namespace trunkline::testing
