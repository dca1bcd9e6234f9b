#include "core/io/formats/graphs/attribute_graph.h"
#include "core/io/formats/graphs/graph_readers.h"
#include "core/io/text/strings.h"
#include "core/support/text.h"

#include <unordered_set>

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
            const Element& byDefault = key->child("default");
            const std::string& owner = key->attribute("for");
            if (byDefault && owner != "node" && owner != "graph")
                graph_.edgeDefaults[known] = byDefault.text;
            if (byDefault && owner != "edge" && owner != "graph" && isReadOfNodes(known))
                nodeDefaults_.emplace_back(known, byDefault.text);
        }
    }

    AttributeGraph read(const Element& graph) {
        graph_.directed = graph.attribute("edgedefault") == "directed";
        graph_.attributes = attributesOf(graph);
        readMembers(graph, graph_.directed);
        addGroupsThatAreEnds();
        followArrowheads(arrows_, graph_, raw_);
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

    /// A nested graph has a default direction of its own, or else that of the graph around it.
    void readMembers(const Element& graph, bool directed) {
        if (const std::string& own = graph.attribute("edgedefault"); !own.empty())
            directed = own == "directed";
        for (const Element& member : graph.children) {
            if (member.name == "hyperedge")
                raw_.place.at(member.line)
                    .fail("a hyperedge is not a link between two nodes, and cannot be read");
            if (member.name == "edge")
                readEdge(member, directed);
            if (member.name != "node")
                continue;
            if (member.child("graph") && !member.attribute("yfiles.foldertype").empty())
                groups_.push_back(&member);
            else
                readNode(member);
            readMembers(member.child("graph"), directed);
        }
    }

    /// A yEd group is a frame around nodes, not a node, unless a line is drawn to it.
    void addGroupsThatAreEnds() {
        std::unordered_set<std::string_view> ends;
        for (const AttributeGraph::Edge& edge : graph_.edges)
            ends.insert({edge.source, edge.target});
        std::vector<std::string> linked;
        for (const Element* group : groups_) {
            if (ends.contains(group->attribute("id"))) {
                readNode(*group);
                linked.push_back(inQuotes(group->attribute("id")));
            }
        }
        if (!linked.empty())
            raw_.notices.push_back(
                "A group at which a link ends became a node, which is not joined to the nodes in it: " +
                firstFew(linked) + ".");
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
        // The first value of a name counts, so the defaults come last.
        vertex.attributes.insert(vertex.attributes.end(), nodeDefaults_.begin(), nodeDefaults_.end());
        graph_.vertices.push_back(std::move(vertex));
        raw_.place.at(node.line).checkNodes(std::ssize(graph_.vertices));
    }

    void readEdge(const Element& element, bool byDefault) {
        AttributeGraph::Edge edge{element.attribute("source"), element.attribute("target"), element.line,
                                  attributesOf(element)};
        if (const std::string& directed = element.attribute("directed"); !directed.empty())
            edge.directed = truthOf(directed, "directed", raw_.place.at(element.line));
        else if (byDefault != graph_.directed)
            edge.directed = byDefault;
        if (const Element& label = element.descendant("EdgeLabel"); !trimmed(label.text).empty())
            edge.attributes.emplace_back("label", label.text);
        const Element& arrows = element.descendant("Arrows");
        const auto isHead = [&](std::string_view end) {
            return !arrows.attribute(end).empty() && arrows.attribute(end) != "none";
        };
        arrows_.push_back(arrows ? std::optional(Arrowheads{isHead("source"), isHead("target")})
                                 : std::nullopt);
        graph_.edges.push_back(std::move(edge));
    }

    RawNetwork& raw_;
    AttributeGraph graph_;
    std::unordered_map<std::string_view, std::string_view> nameOfKey_;
    Attributes nodeDefaults_;
    std::vector<const Element*> groups_;
    std::vector<std::optional<Arrowheads>> arrows_; ///< For each edge.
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
