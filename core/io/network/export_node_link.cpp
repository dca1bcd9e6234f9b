#include "core/io/network/export.h"
#include "core/io/network/network_json.h"

namespace trunkline {

std::string formatNodeLink(const Network& network) {
    Json nodes = Json::array();
    for (const Node& node : network.nodes) {
        Json object = Json::object({{"id", node.id}, {"label", node.id}});
        if (node.position)
            object.add("x", node.position->x).add("y", node.position->y);
        nodes.append(std::move(object));
    }
    Json links = Json::array();
    for (const Link& link : network.links) {
        Json object = Json::object({{"source", network.nodes[link.from].id},
                                    {"target", network.nodes[link.to].id},
                                    {"capacity", usableCapacity(link)}});
        const Json extras = graphLinkExtras(link);
        for (std::size_t field = 0; field < extras.keys.size(); ++field)
            object.add(extras.keys[field], extras.items[field]);
        links.append(std::move(object));
    }
    Json document = Json::object({{"directed", network.directed}, {"multigraph", false}});
    document.add("graph", Json::object({{"name", network.title}, {"trunkline", beyondTheGraph(network)}}));
    return formatJson(document.add("nodes", std::move(nodes)).add("links", std::move(links)));
}

} // namespace trunkline
