#include "core/io/network/export.h"
#include "core/io/network/network_json.h"
#include "core/io/text/xml_text.h"
#include "core/routes/link_lengths.h"
#include "core/support/text.h"

#include <algorithm>

namespace trunkline {
namespace {

std::string xmlText(std::string_view text) {
    std::string out;
    for (const char letter : withoutNonXml(text)) {
        if (std::string_view("&<>\"\t\n\r").find(letter) != std::string_view::npos)
            out += letter == '&'   ? "&amp;"
                   : letter == '<' ? "&lt;"
                   : letter == '"' ? "&quot;"
                                   : "&#" + std::to_string(letter) + ";";
        else
            out += letter;
    }
    return out;
}

std::string graphmlData(std::string_view key, std::string_view value) {
    return "<data key=\"" + std::string(key) + "\">" + xmlText(value) + "</data>";
}

/// JSON has an escape for every character that XML lacks.
std::string graphmlJson(std::string_view key, const Json& value) {
    return graphmlData(
        key, withoutNonXml(compactJson(value), [](const std::string& digits) { return "\\u" + digits; }));
}

bool needsExactLabel(const Node& node) {
    return withoutNonXml(node.id) != node.id;
}

std::string graphmlKeys(const Network& network) {
    std::string out;
    const auto add = [&](const std::string& name, const char* owner, const char* type,
                         const char* ending = "/>") {
        out += "  <key id=\"" + name + "\" for=\"" + owner + "\" attr.name=\"" + name + "\" attr.type=\"" +
               type + '"' + ending + "\n";
    };
    add("name", "graph", "string");
    add("trunkline", "graph", "string");
    add("label", "node", "string");
    if (std::ranges::any_of(network.nodes, needsExactLabel))
        add("exact_label", "node", "string");
    add("x", "node", "double");
    add("y", "node", "double");
    add("capacity", "edge", "int");
    add("reserve", "edge", "int");
    add("cost", "edge", "double", "><default>1</default></key>");
    add("enabled", "edge", "boolean", "><default>true</default></key>");
    if (!std::ranges::all_of(network.links, &Link::enabled))
        add("switched_off", "edge", "int");
    if (hasLengths(network))
        add("length", "edge", "double");
    if (std::ranges::any_of(network.links, [](const Link& link) { return !link.modules.empty(); }))
        add("modules", "edge", "string");
    if (std::ranges::any_of(network.links, [](const Link& link) { return link.fixedCost != 0; }))
        add("fixed_cost", "edge", "double");
    if (std::ranges::any_of(network.links, [](const Link& link) { return !link.risks.empty(); }))
        add("risks", "edge", "string");
    return out;
}

} // namespace

std::string formatGraphml(const Network& network) {
    std::string out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
                      "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
    out += graphmlKeys(network);
    out += std::string("  <graph edgedefault=\"") + (network.directed ? "directed" : "undirected") +
           "\">\n    " + graphmlData("name", network.title) + "\n    " +
           graphmlJson("trunkline", beyondTheGraph(network)) + "\n";
    for (const Node& node : network.nodes) {
        out += "    <node id=\"n" + std::to_string(&node - network.nodes.data()) + "\">" +
               graphmlData("label", node.id);
        if (needsExactLabel(node))
            out += graphmlJson("exact_label", node.id);
        if (node.position)
            out +=
                graphmlData("x", exactText(node.position->x)) + graphmlData("y", exactText(node.position->y));
        out += "</node>\n";
    }
    for (const Link& link : network.links) {
        out += "    <edge source=\"n" + std::to_string(link.from) + "\" target=\"n" +
               std::to_string(link.to) + "\">" +
               graphmlData("capacity", std::to_string(usableCapacity(link)));
        const Json extras = graphLinkExtras(link);
        for (std::size_t field = 0; field < extras.keys.size(); ++field)
            out += graphmlData(extras.keys[field], extras.items[field].text);
        out += "</edge>\n";
    }
    return out + "  </graph>\n</graphml>\n";
}

} // namespace trunkline
