#include "core/io/open_network.h"

#include "core/io/network_file.h"

namespace trunkline {

OpenedNetwork openNetwork(const std::filesystem::path& file) {
    return {loadNetwork(file)};
}

} // namespace trunkline
