#include "core/io/open_network.h"

#include "core/io/import.h"

namespace trunkline {

OpenedNetwork openNetwork(const std::filesystem::path& file) {
    const RawNetwork raw = loadRaw(file);
    Imported imported = importNetwork(raw);
    checkCircuitLimit(imported, raw, {});
    return {std::move(imported.network), std::move(imported.notices), raw.native};
}

} // namespace trunkline
