#pragma once

#include "core/model/network.h"

#include <filesystem>
#include <string>
#include <vector>

namespace trunkline {

struct OpenedNetwork {
    Network network;
    std::vector<std::string> notices; ///< Everything that was assumed, merged, rounded or dropped.
    bool native = true;               ///< A `.trunkline` file, which saving may overwrite.
};

/// Opens a file of any format, told by its content, as it stands. Throws InputError.
OpenedNetwork openNetwork(const std::filesystem::path& file);

} // namespace trunkline
