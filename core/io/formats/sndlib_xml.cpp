#include "core/io/formats/readers.h"
#include "core/io/formats/sndlib_builder.h"

namespace trunkline {

void readSndlibXml(const Element& root, RawNetwork& raw) {
    raw.format = "SNDlib XML";
    SndlibBuilder builder(raw);
    builder.setUnit(root.child("meta").child("unit").trimmedText());
    const Element& structure = root.child("networkStructure");
    if (structure.child("nodes").attribute("coordinatesType") == "pixel")
        raw.coordinates = RawNetwork::Coordinates::Drawing;
    for (const Element* node : structure.child("nodes").all("node")) {
        const Element& at = node->child("coordinates");
        const std::string id(trimmed(node->attribute("id")));
        raw.addNode({id, id, positionFrom(at.child("x").text, at.child("y").text)}, node->line);
    }
    for (const Element* link : structure.child("links").all("link")) {
        const Element& installed = link->child("preInstalledModule").child("capacity");
        builder.addLink(link->attribute("id"), link->child("source").trimmedText(),
                        link->child("target").trimmedText(), installed ? installed.text : "0", link->line);
        for (const Element* module : link->child("additionalModules").all("addModule"))
            builder.addModule(module->child("capacity").text, module->child("cost").text, module->line);
        for (const Element* cost : {&link->child("routingCost"), &link->child("setupCost"),
                                    &link->child("preInstalledModule").child("cost")})
            if (*cost)
                builder.skipCost(cost->text, cost->line);
    }
    for (const Element* demand : root.child("demands").all("demand")) {
        const std::string& id = demand->attribute("id");
        builder.addDemand(id, demand->child("source").trimmedText(), demand->child("target").trimmedText(),
                          demand->child("demandValue").text, demand->child("maxPathLength").trimmedText(),
                          demand->line);
        if (const Element& routingUnit = demand->child("routingUnit"))
            builder.setRoutingUnit(routingUnit.text, routingUnit.line);
        for (const Element* path : demand->child("admissiblePaths").all("admissiblePath")) {
            std::vector<std::string> linkIds;
            for (const Element* link : path->all("linkId"))
                linkIds.push_back(link->trimmedText());
            builder.addPath(id, std::move(linkIds), path->line);
        }
    }
}

} // namespace trunkline
