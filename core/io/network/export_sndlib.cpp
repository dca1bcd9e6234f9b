#include "core/io/network/export.h"
#include "core/io/network/network_json.h"
#include "core/io/text/romanised.h"
#include "core/model/pair_index.h"
#include "core/model/periods.h"
#include "core/support/text.h"

#include <algorithm>
#include <set>

namespace trunkline {
namespace {

/// SNDlib's identifiers match [a-zA-Z0-9][a-zA-Z0-9_-]*.
std::string sndlibIdentifier(const std::string& name) {
    const auto isAlphanumeric = [](char letter) {
        return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
               (letter >= '0' && letter <= '9');
    };
    std::string id = romanised(name);
    std::ranges::replace_if(
        id, [&](char letter) { return !isAlphanumeric(letter) && letter != '-'; }, '_');
    return !id.empty() && isAlphanumeric(id.front()) ? id : "N" + id;
}

std::vector<Node> sndlibNodes(std::vector<Node> nodes) {
    std::set<std::string> used;
    for (Node& node : nodes) {
        node.id = sndlibIdentifier(node.id);
        while (!used.insert(node.id).second)
            node.id += "_" + std::to_string(used.size() + 1);
    }
    return nodes;
}

std::string sndlibNote(const Json& note) {
    return note.keys.empty() ? "" : "# trunkline " + compactJson(note) + "\n";
}

/// None can be bought for a link that is off.
std::string sndlibModules(const Link& link) {
    if (!link.enabled)
        return "";
    std::string text;
    for (const CapacityModule& module : link.modules)
        text.append(" ").append(std::to_string(module.circuits)).append(" ").append(exactText(module.cost));
    return text.empty() ? " 1 " + exactText(link.cost) : text;
}

/// The value counts routing units, each of which is a call, so it is the erlangs whatever the size.
/// Where the comment before it has the exact rate, the value need not show the rounding error of a division.
std::string sndlibValue(const Network& network, const Demand& demand) {
    constexpr int digits = 12;
    const double erlangs = peakRate(demand) / serviceRateOf(network, demand);
    return trafficExtras(demand).keys.empty() ? exactText(erlangs) : significantText(erlangs, digits);
}

std::string sndlibCaveats(const Network& network) {
    std::string text;
    for (const std::string& caveat : exportCaveats(network, "sndlib"))
        text.append("# ").append(caveat).append("\n");
    return text;
}

/// Unset where SNDlib cannot say it: an empty list, or a route over a link that is not there.
std::optional<std::string> sndlibPaths(const std::vector<Path>& routes, const PairIndex& links) {
    std::string text;
    for (const Path& path : routes) {
        text += "    P" + std::to_string(&path - routes.data() + 1) + " (";
        for (std::size_t hop = 1; hop < path.size(); ++hop) {
            const auto link = links.find(path[hop - 1], path[hop]);
            if (!link)
                return std::nullopt;
            text += " L" + std::to_string(*link + 1);
        }
        text += " )\n";
    }
    return routes.empty() ? std::nullopt : std::optional(text);
}

} // namespace

std::string formatSndlib(const Network& network) {
    Network rest = lessItsPlan(network);
    rest.nodes.clear();
    rest.links.clear();
    rest.demands.clear();
    std::string out =
        "?SNDlib native format; type: network; version: 1.0\n"
        "# Capacities are in circuits and demands in erlangs. Comments that start with the word\n"
        "# trunkline hold what this format cannot.\n" +
        sndlibCaveats(network) + sndlibNote(networkToJson(rest)) + "\nNODES (\n";
    rest.nodes = sndlibNodes(network.nodes);
    for (std::size_t index = 0; index < rest.nodes.size(); ++index) {
        const Node& node = rest.nodes[index];
        if (node.id != network.nodes[index].id)
            out += sndlibNote(Json::object({{"id", network.nodes[index].id}}));
        out +=
            "  " + node.id +
            (node.position ? " ( " + exactText(node.position->x) + " " + exactText(node.position->y) + " )\n"
                           : "\n");
    }
    const auto entry = [&](char letter, std::ptrdiff_t index, int from, int to) {
        return std::string("  ") + letter + std::to_string(index + 1) + " ( " + rest.nodes[from].id + " " +
               rest.nodes[to].id + " ) ";
    };

    out += ")\n\nLINKS (\n";
    for (const Link& link : network.links)
        out += sndlibNote(graphLinkExtras(link)) +
               entry('L', &link - network.links.data(), link.from, link.to) +
               std::to_string(usableCapacity(link)) + " 0 0 0 (" + sndlibModules(link) + " )\n";

    out += ")\n\nDEMANDS (\n";
    const PairIndex links(network.links, network.directed);
    std::string admissible;
    for (const Demand& demand : network.demands) {
        const std::ptrdiff_t index = &demand - network.demands.data();
        Json note = trafficExtras(demand);
        if (!note.keys.empty())
            note.add("rate", demand.rate);
        if (demand.reward != 1 || demand.size != 1)
            note.add("reward", demand.reward);
        if (const auto paths = demand.routes ? sndlibPaths(*demand.routes, links) : std::nullopt)
            admissible += "  D" + std::to_string(index + 1) + " (\n" + *paths + "  )\n";
        else if (demand.routes)
            note.add("routes", routesToJson(rest, *demand.routes));
        out += sndlibNote(note) + entry('D', index, demand.from, demand.to) + std::to_string(demand.size) +
               " " + sndlibValue(network, demand) + " UNLIMITED\n";
    }
    return out + ")\n\nADMISSIBLE_PATHS (\n" + admissible + ")\n";
}

} // namespace trunkline
