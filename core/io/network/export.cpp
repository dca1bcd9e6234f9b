#include "core/io/network/export.h"

#include "core/io/text/bytes.h"
#include "core/model/services.h"

namespace trunkline {

std::span<const ExportFormat> exportCatalogue() {
    static constexpr ExportFormat formats[] = {
        {"graphml", "graphml", "GraphML", "For yEd, Gephi, igraph and NetworkX.", formatGraphml},
        {"sndlib", "txt", "SNDlib native", "Links, demands in erlangs and admissible paths.", formatSndlib},
        {"csv", "csv", "CSV", "A row for each link, with the demand between its ends.", formatCsv},
        {"node-link", "json", "Node-link JSON", "For NetworkX and D3.", formatNodeLink},
    };
    return formats;
}

const ExportFormat* exportFormatOf(const std::filesystem::path& file) {
    for (const ExportFormat& format : exportCatalogue())
        if (extensionOf(file) == format.extension || extensionOf(file) == format.name)
            return &format;
    return nullptr;
}

std::vector<std::string> exportCaveats(const Network& network, std::string_view format) {
    std::vector<std::string> caveats;
    if (format != "sndlib")
        return caveats;
    if (hasServices(network))
        caveats.emplace_back(
            "SNDlib has no services or holding times: other programs see a demand's erlangs times its size.");
    if (!network.periods.empty())
        caveats.emplace_back("SNDlib has no periods: other programs see each demand at its own peak.");
    return caveats;
}

} // namespace trunkline
