#include "core/io/network/export.h"

#include "core/io/network/network_json.h"
#include "core/io/tables/table_file.h"
#include "core/io/text/bytes.h"
#include "core/io/text/strings.h"
#include "core/routes/link_lengths.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>
#include <set>

namespace trunkline {
namespace {

/// XML 1.0 has no way to write most control codes, so they become spaces.
std::string xmlText(std::string_view text) {
    std::string out;
    for (const char letter : text) {
        if (std::string_view("&<>\"\t\n\r").find(letter) != std::string_view::npos)
            out += letter == '&'   ? "&amp;"
                   : letter == '<' ? "&lt;"
                   : letter == '"' ? "&quot;"
                                   : "&#" + std::to_string(letter) + ";";
        else
            out += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
    return out;
}

std::string graphmlData(std::string_view key, std::string_view value) {
    return "<data key=\"" + std::string(key) + "\">" + xmlText(value) + "</data>";
}

/// Those of a link's fields beyond its capacity that differ from their defaults.
Json linkExtras(const Link& link) {
    Json extras = Json::object();
    if (link.reserve)
        extras.add("reserve", *link.reserve);
    if (link.cost != 1)
        extras.add("cost", link.cost);
    if (!link.enabled)
        extras.add("enabled", false);
    if (link.length)
        extras.add("length", *link.length);
    return extras;
}

/// Finds the links of a route without a search through all of them.
class LinkIndex {
public:
    explicit LinkIndex(const Network& network) {
        for (int link = 0; link < std::ssize(network.links); ++link) {
            between_[{network.links[link].from, network.links[link].to}] = link;
            if (!network.directed)
                between_[{network.links[link].to, network.links[link].from}] = link;
        }
    }

    std::optional<int> find(int from, int to) const {
        const auto found = between_.find({from, to});
        return found == between_.end() ? std::nullopt : std::optional(found->second);
    }

private:
    std::map<std::pair<int, int>, int> between_;
};

/// SNDlib's ids are single words of ASCII.
std::vector<Node> sndlibNodes(std::vector<Node> nodes) {
    std::set<std::string> used;
    for (Node& node : nodes) {
        const auto forbidden = [](unsigned char letter) {
            return letter > 127 || !(std::isalnum(letter) || letter == '.' || letter == '-');
        };
        std::replace_if(node.id.begin(), node.id.end(), forbidden, '_');
        while (!used.insert(node.id).second)
            node.id += "_" + std::to_string(used.size() + 1);
    }
    return nodes;
}

std::string sndlibNote(const Json& note) {
    return note.keys.empty() ? "" : "# trunkline " + compactJson(note) + "\n";
}

/// Unset where SNDlib cannot say it: an empty list, or a route over a link that is not there.
std::optional<std::string> sndlibPaths(const std::vector<Path>& routes, const LinkIndex& links) {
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

Cell cellOf(const Json* value) {
    if (!value)
        return {};
    return value->kind == Json::Kind::Number ? Cell(*plainNumber(value->text)) : Cell(value->text);
}

/// A link shares its row with the first demand between its ends. Rows that name one node come last, and only
/// where the others would leave a node out or change the order of the nodes.
std::vector<Json> csvRows(const Network& network) {
    std::vector<Json> rows;
    std::vector<int> order;
    std::set<int> seen;
    const auto addEnd = [&](Json& row, const std::string& key, int node) {
        row.add(key, network.nodes[node].id);
        if (const auto& at = network.nodes[node].position)
            row.add(key + "_x", at->x).add(key + "_y", at->y);
        if (seen.insert(node).second)
            order.push_back(node);
    };
    const auto addRow = [&](Json row, int from, int to) {
        addEnd(row, "from", from);
        addEnd(row, "to", to);
        rows.push_back(std::move(row));
    };
    for (const Link& link : network.links)
        addRow(linkExtras(link).add("capacity", link.capacity), link.from, link.to);
    const LinkIndex links(network);
    for (const Demand& demand : network.demands) {
        const auto link = links.find(demand.from, demand.to);
        const bool shares = link && network.links[*link].from == demand.from && !rows[*link].find("rate");
        if (!shares)
            addRow(Json::object(), demand.from, demand.to);
        Json& row =
            (shares ? rows[*link] : rows.back()).add("rate", demand.rate).add("reward", demand.reward);
        if (demand.routes)
            row.add("routes", compactJson(routesToJson(network, *demand.routes)));
    }
    if (order.size() < network.nodes.size() || !std::is_sorted(order.begin(), order.end()))
        for (int node = 0; node < std::ssize(network.nodes); ++node)
            addEnd(rows.emplace_back(Json::object()), "from", node);
    return rows;
}

} // namespace

std::span<const ExportFormat> exportCatalogue() {
    static constexpr ExportFormat formats[] = {
        {"graphml", "graphml", "GraphML", "For yEd, Gephi, igraph and NetworkX.", formatGraphml},
        {"sndlib", "txt", "SNDlib native", "Links, demands in erlangs and admissible paths.", formatSndlib},
        {"csv", "csv", "CSV", "A row for each link, with the demand between its ends.", formatCsv},
    };
    return formats;
}

const ExportFormat* exportFormatOf(const std::filesystem::path& file) {
    for (const ExportFormat& format : exportCatalogue())
        if (extensionOf(file) == format.extension || extensionOf(file) == format.name)
            return &format;
    return nullptr;
}

std::string formatGraphml(const Network& network) {
    std::string out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
                      "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
    constexpr const char* keys[][3] = {
        {"name", "graph", "string"}, {"trunkline", "graph", "string"}, {"label", "node", "string"},
        {"x", "node", "double"},     {"y", "node", "double"},          {"capacity", "edge", "int"},
        {"reserve", "edge", "int"},  {"cost", "edge", "double"},       {"enabled", "edge", "boolean"}};
    for (const auto& key : keys)
        out += std::string("  <key id=\"") + key[0] + "\" for=\"" + key[1] + "\" attr.name=\"" + key[0] +
               "\" attr.type=\"" + key[2] + "\"/>\n";
    if (hasLengths(network))
        out += "  <key id=\"length\" for=\"edge\" attr.name=\"length\" attr.type=\"double\"/>\n";

    // A graph has no place for demands or settings, so they go into one attribute of its own.
    Network rest = network;
    rest.links.clear();
    for (Node& node : rest.nodes)
        node = {node.id};
    out += std::string("  <graph edgedefault=\"") + (network.directed ? "directed" : "undirected") +
           "\">\n    " + graphmlData("name", network.title) + "\n    " +
           graphmlData("trunkline", compactJson(networkToJson(rest))) + "\n";
    for (const Node& node : network.nodes) {
        out += "    <node id=\"n" + std::to_string(&node - network.nodes.data()) + "\">" +
               graphmlData("label", node.id);
        if (node.position)
            out +=
                graphmlData("x", exactText(node.position->x)) + graphmlData("y", exactText(node.position->y));
        out += "</node>\n";
    }
    for (const Link& link : network.links) {
        out += "    <edge source=\"n" + std::to_string(link.from) + "\" target=\"n" +
               std::to_string(link.to) + "\">" + graphmlData("capacity", std::to_string(link.capacity));
        const Json extras = linkExtras(link);
        for (std::size_t field = 0; field < extras.keys.size(); ++field)
            out += graphmlData(extras.keys[field], extras.items[field].text);
        out += "</edge>\n";
    }
    return out + "  </graph>\n</graphml>\n";
}

std::string formatSndlib(const Network& network) {
    Network rest = network;
    rest.nodes.clear();
    rest.links.clear();
    rest.demands.clear();
    std::string out =
        "?SNDlib native format; type: network; version: 1.0\n"
        "# Capacities are in circuits and demands in erlangs. Comments that start with the word\n"
        "# trunkline hold what this format cannot.\n" +
        sndlibNote(networkToJson(rest)) + "\nNODES (\n";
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
        out += sndlibNote(linkExtras(link)) + entry('L', &link - network.links.data(), link.from, link.to) +
               std::to_string(link.capacity) + " 0 0 0 ( 1 " + exactText(link.cost) + " )\n";

    out += ")\n\nDEMANDS (\n";
    const LinkIndex links(network);
    std::string admissible;
    for (const Demand& demand : network.demands) {
        const std::ptrdiff_t index = &demand - network.demands.data();
        Json note = Json::object();
        if (demand.reward != 1)
            note.add("reward", demand.reward);
        if (const auto paths = demand.routes ? sndlibPaths(*demand.routes, links) : std::nullopt)
            admissible += "  D" + std::to_string(index + 1) + " (\n" + *paths + "  )\n";
        else if (demand.routes)
            note.add("routes", routesToJson(rest, *demand.routes));
        out += sndlibNote(note) + entry('D', index, demand.from, demand.to) + "1 " +
               exactText(demand.rate / network.serviceRate) + " UNLIMITED\n";
    }
    return out + ")\n\nADMISSIBLE_PATHS (\n" + admissible + ")\n";
}

std::string formatCsv(const Network& network) {
    std::vector<Json> rows = csvRows(network);
    const bool shortest = network.routing.kind == RoutingRule::Kind::Shortest;
    const std::string routing =
        (shortest ? "shortest " + std::to_string(network.routing.count) : "two-link") +
        (network.routing.by == RoutingRule::Measure::Length ? " by length" : "");
    for (Json& row : rows) {
        row.add("directed", network.directed);
        row.add("routing", routing);
        if (network.serviceRate != 1)
            row.add("service_rate", network.serviceRate);
    }

    Table table;
    for (const std::string_view key : split("from to capacity rate reward directed routing", ' '))
        table.columns.push_back({std::string(key)});
    for (const std::string_view key :
         split("service_rate reserve cost enabled routes from_x from_y to_x to_y length", ' '))
        if (std::any_of(rows.begin(), rows.end(), [&](const Json& row) { return row.find(key); }))
            table.columns.push_back({std::string(key)});
    for (const Json& row : rows) {
        table.rows.emplace_back();
        for (const Column& column : table.columns)
            table.rows.back().push_back(cellOf(row.find(column.key)));
    }
    return formatTableCsv(table);
}

} // namespace trunkline
