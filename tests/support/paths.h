#pragma once

#include <filesystem>
#include <optional>

namespace trunkline::testing {

std::filesystem::path sourcePath(const std::filesystem::path& relative);
std::filesystem::path programPath(const std::filesystem::path& name);

/// A file in the `shared` folder beside the checkout, which holds public data that is not ours to ship.
/// Tests skip, saying so, where it is absent.
std::optional<std::filesystem::path> sharedPath(const std::filesystem::path& relative);

} // namespace trunkline::testing
