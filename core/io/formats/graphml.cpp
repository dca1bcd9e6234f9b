#include "core/io/formats/attribute_graph.h"
#include "core/io/formats/readers.h"
#include "core/io/text/strings.h"
#include "core/support/text.h"

namespace trunkline {
namespace {

class GraphmlReader {
public:
    GraphmlReader(const Element& root, RawNetwork& raw) : raw_(raw) {
        for (const Element* key : root.all("key")) {
            const std::string& name = key->attribute("attr.name");
            const bool unnamed = name.empty() && key->attribute("yfiles.type").empty();
            const std::string_view known = nameOfKey_[key->attribute("id")] =
                unnamed ? key->attribute("id") : name;
            if (const Element& byDefault = key->child("default");
                byDefault && key->attribute("for") != "node" && key->attribute("for") != "graph")
                graph_.edgeDefaults[known] = byDefault.text;
        }
    }

    AttributeGraph read(const Element& graph) {
        graph_.directed = graph.attribute("edgedefault") == "directed";
        graph_.attributes = attributesOf(graph);
        readMembers(graph);

        // yEd calls every graph directed, whatever was drawn.
        if (graph_.directed && 2 * arrowless_ > std::ssize(graph_.edges)) {
            graph_.directed = false;
            raw_.notices.push_back("The file calls its links directed, but " + groupedText(arrowless_) +
                                   " of " + groupedText(std::ssize(graph_.edges)) +
                                   " have no arrow, so they were read as shared by both directions.");
        }
        return std::move(graph_);
    }

private:
    Attributes attributesOf(const Element& owner) const {
        Attributes attributes;
        for (const Element* data : owner.all("data")) {
            const auto key = nameOfKey_.find(data->attribute("key"));
            const std::string_view name =
                key == nameOfKey_.end() ? std::string_view(data->attribute("key")) : key->second;
            if (!name.empty())
                attributes.emplace_back(name, data->text);
        }
        return attributes;
    }

    void readMembers(const Element& graph) {
        for (const Element& member : graph.children) {
            if (member.name == "hyperedge")
                raw_.place.at(member.line)
                    .fail("a hyperedge is not a link between two nodes, and cannot be read");
            if (member.name == "edge")
                readEdge(member);
            else if (member.name == "node" && member.child("graph") &&
                     !member.attribute("yfiles.foldertype").empty())
                readMembers(member.child("graph")); // A yEd group is a frame around nodes, not a node.
            else if (member.name == "node")
                readNode(member);
        }
    }

    void readNode(const Element& node) {
        AttributeGraph::Vertex vertex{node.attribute("id"), node.line, attributesOf(node)};
        for (const Element* data : node.all("data")) {
            if (const Element& label = data->descendant("NodeLabel"); !trimmed(label.text).empty())
                vertex.attributes.emplace_back("label", label.text);
            if (const Element& box = data->descendant("Geometry")) {
                const auto size =
                    positionFrom(box.attribute("width"), box.attribute("height")).value_or(Position());
                if (const auto corner = positionFrom(box.attribute("x"), box.attribute("y")))
                    vertex.drawnAt = {corner->x + size.x / 2, corner->y + size.y / 2};
            }
        }
        graph_.vertices.push_back(std::move(vertex));
        readMembers(node.child("graph"));
    }

    void readEdge(const Element& element) {
        AttributeGraph::Edge edge{element.attribute("source"), element.attribute("target"), element.line,
                                  attributesOf(element)};
        if (const std::string& directed = element.attribute("directed"); !directed.empty())
            edge.directed = truthOf(directed, "directed", raw_.place.at(element.line));
        const Element& arrows = element.descendant("Arrows");
        arrowless_ += arrows.attribute("source") == "none" && arrows.attribute("target") == "none";
        graph_.edges.push_back(std::move(edge));
    }

    RawNetwork& raw_;
    AttributeGraph graph_;
    std::unordered_map<std::string_view, std::string_view> nameOfKey_;
    int arrowless_ = 0;
};

} // namespace

void readGraphml(const Element& root, const ReadOptions& options, RawNetwork& raw) {
    raw.format = "GraphML";
    const std::vector<const Element*> graphs = root.all("graph");
    if (graphs.empty())
        raw.place.fail("the GraphML holds no graph");
    if (graphs.size() > 1)
        raw.notices.push_back("The file holds " + countText(std::ssize(graphs), "graph") +
                              "; the first was read.");
    readAttributeGraph(GraphmlReader(root, raw).read(*graphs.front()), options, raw);
}

} // namespace trunkline
