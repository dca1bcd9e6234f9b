#include "core/io/formats/raw/lengths.h"
#include "core/io/formats/readers.h"
#include "core/io/text/strings.h"

#include <algorithm>

namespace trunkline {
namespace {

/// The oldest layout names its attributes after erlangs.
const std::string& either(const Element& element, std::string_view name, std::string_view oldName) {
    return element.attribute(element.attribute(name).empty() ? oldName : name);
}

const Element& chooseLayer(const Element& root, const std::string& wanted, RawNetwork& raw) {
    const std::vector<const Element*> layers = root.all("layer");
    int byDefault = 0;
    for (const Element* layer : layers) {
        if (layer->attribute("isDefaultLayer") == "true")
            byDefault = static_cast<int>(raw.layers.size());
        raw.layers.push_back(either(*layer, "name", "id"));
    }
    const Element& layer = *layers[raw.chooseLayer(wanted, byDefault)];
    if (layers.size() > 1 && wanted.empty())
        raw.notices.push_back("Of the layers " + firstFew(raw.layers) + ", " + inQuotes(raw.layer) +
                              " was read; --layer chooses another.");
    return layer;
}

/// Net2Plan writes 0 for a length that was never set.
void readNet2PlanLengths(const Element& layer, RawNetwork& raw) {
    std::vector<LengthCells> cells;
    cells.reserve(raw.links.size());
    for (const Element* link : layer.all("link"))
        cells.push_back({either(*link, "lengthInKm", "linkLengthInKm")});
    if (std::ranges::any_of(cells, [](const LengthCells& cell) { return plainNumber(cell.length) != 0; }))
        readLengths("length", cells, raw);
}

} // namespace

void readNet2Plan(const Element& root, const ReadOptions& options, RawNetwork& raw) {
    raw.format = "Net2Plan";
    raw.directed = true;
    raw.base.title = root.attribute("name");
    raw.base.description = root.attribute("description");
    const Element& physical = root.child("physicalTopology");
    std::vector<bool> isUp;
    std::vector<std::string> down;
    for (const Element* node : (physical ? physical : root).all("node")) {
        isUp.push_back(node->attribute("isUp") != "false");
        if (!isUp.back())
            down.push_back(either(*node, "name", "id"));
        raw.addNode({physical ? std::to_string(raw.nodes.size()) : node->attribute("id"),
                     std::string(trimmed(node->attribute("name"))),
                     positionFrom(node->attribute("xCoord"), node->attribute("yCoord"))},
                    node->line);
    }
    if (!down.empty())
        raw.notices.push_back("Switched off the links of the nodes that are down: " + firstFew(down) + ".");

    const Element& layer = physical ? physical : chooseLayer(root, options.layer, raw);
    raw.unit = physical ? "erlangs" : layer.attribute("linkCapacityUnitsName");
    raw.trafficUnit = physical ? "erlangs" : layer.attribute("demandTrafficUnitsName");
    const auto end = [&](const Element* entry, std::string_view name) {
        return raw.nodeAt(entry->attribute(name), entry->line);
    };
    for (const Element* element : layer.all("link")) {
        RawLink link{{end(element, "originNodeId"), end(element, "destinationNodeId")}, element->line};
        link.link.enabled =
            element->attribute("isUp") != "false" && isUp[link.link.from] && isUp[link.link.to];
        const std::string& capacity = either(*element, "capacity", "linkCapacityInErlangs");
        link.unlimited = capacity == "Infinity";
        if (!link.unlimited)
            link.capacity = raw.amount(capacity, "the capacity", link.line);
        raw.links.push_back(std::move(link));
    }
    readNet2PlanLengths(layer, raw);
    for (const Element* demand : physical ? root.child("demandSet").all("demandEntry") : layer.all("demand"))
        raw.demands.push_back({{end(demand, "ingressNodeId"), end(demand, "egressNodeId"),
                                raw.amount(either(*demand, "offeredTraffic", "offeredTrafficInErlangs"),
                                           "the offered traffic", demand->line)}});
    if (layer.descendant("route") || root.child("routingInfo").child("route"))
        raw.notices.emplace_back(
            "The file's routes are one plan for carrying the traffic, not the choices open to a "
            "call, and were left out.");
    if (layer.child("multicastDemand"))
        raw.notices.emplace_back("Multicast demands were left out.");
}

} // namespace trunkline
