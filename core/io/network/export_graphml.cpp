#include "core/io/network/export.h"
#include "core/io/network/network_json.h"
#include "core/routes/link_lengths.h"
#include "core/support/text.h"

#include <algorithm>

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

} // namespace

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
    if (std::ranges::any_of(network.links, [](const Link& link) { return !link.modules.empty(); }))
        out += "  <key id=\"modules\" for=\"edge\" attr.name=\"modules\" attr.type=\"string\"/>\n";

    out += std::string("  <graph edgedefault=\"") + (network.directed ? "directed" : "undirected") +
           "\">\n    " + graphmlData("name", network.title) + "\n    " +
           graphmlData("trunkline", compactJson(beyondTheGraph(network))) + "\n";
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

} // namespace trunkline
