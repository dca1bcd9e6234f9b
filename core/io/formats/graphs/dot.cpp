#include "core/io/formats/graphs/attribute_graph.h"
#include "core/io/formats/graphs/dot_tokens.h"
#include "core/io/formats/graphs/graph_readers.h"
#include "core/io/text/strings.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>
#include <set>

// Boost.Graph's reader does not serve here: its messages have no line, and it has no limit on nesting.
namespace trunkline {
namespace {

void setAttributes(Attributes& attributes, const Attributes& changes) {
    for (const auto& [name, value] : changes) {
        const auto same = std::ranges::find(attributes, name, &Attributes::value_type::first);
        if (same == attributes.end())
            attributes.emplace_back(name, value);
        else
            same->second = value;
    }
}

/// Takes the attribute out, since it is about the drawing.
std::string_view takeAttribute(Attributes& attributes, std::string_view name) {
    const auto found = std::ranges::find(attributes, name, &Attributes::value_type::first);
    if (found == attributes.end())
        return {};
    const std::string_view value = found->second;
    attributes.erase(found);
    return value;
}

class DotParser {
public:
    DotParser(std::string_view text, RawNetwork& raw) : tokens_(text, raw.place), raw_(raw) {}

    /// The graph points into this parser.
    const AttributeGraph& parse() {
        strict_ = tokens_.skip("strict");
        graph_.directed = tokens_.skip("digraph");
        if (!graph_.directed && !tokens_.skip("graph"))
            tokens_.failExpecting(R"("graph" or "digraph")");
        // "G" is the name that most programs write for want of one.
        if (const std::string_view title = nextIsName() ? name() : ""; title.size() > 1)
            graph_.attributes.emplace_back("name", title);
        readBlock({});
        if (tokens_.nextIs("graph") || tokens_.nextIs("digraph") || tokens_.nextIs("strict"))
            raw_.notices.emplace_back("The file holds several graphs, and only the first was read.");
        else if (tokens_.next().kind != DotToken::Kind::End && !tokens_.nextIs(";"))
            tokens_.failExpecting("the end of the file");
        for (AttributeGraph::Vertex& vertex : graph_.vertices)
            finishVertex(vertex);
        for (AttributeGraph::Edge& edge : graph_.edges)
            followArrows(edge);
        return graph_;
    }

private:
    using Nodes = std::set<int>;

    /// What holds inside one pair of braces. A subgraph starts with its parent's.
    struct Scope {
        Attributes nodeDefaults;
        Attributes edgeDefaults;
        int depth = 0;
    };

    bool nextIsName() const { return tokens_.next().kind == DotToken::Kind::Name; }
    bool nextIsSubgraph() const { return tokens_.nextIs("subgraph") || tokens_.nextIs("{"); }
    bool nextIsEdge() const { return tokens_.nextIs("--") || tokens_.nextIs("->"); }
    Place here() const { return raw_.place.at(tokens_.next().line); }

    std::string_view name() {
        if (!nextIsName())
            tokens_.failExpecting("a name");
        return store_.keep(tokens_.take().text);
    }

    /// Defaults, and links between whole subgraphs, let a few lines stand for any amount.
    void countValues(std::size_t values) {
        values_ += static_cast<std::int64_t>(values);
        if (values_ > limits::expandedValues)
            here().fail("the graph expands to more than " + groupedText(limits::expandedValues) +
                        " nodes, links and attributes, which is the limit");
    }

    Nodes readBlock(Scope scope) {
        here().checkNesting(++scope.depth);
        countValues(scope.nodeDefaults.size() + scope.edgeDefaults.size());
        if (!tokens_.skip("{"))
            tokens_.failExpecting("{");
        Nodes members;
        while (!tokens_.skip("}"))
            if (!tokens_.skip(";"))
                readStatement(scope, members);
        return members;
    }

    void readStatement(Scope& scope, Nodes& members) {
        Attributes ofSubgraph;
        Attributes& ofGraph = scope.depth == 1 ? graph_.attributes : ofSubgraph;
        if (tokens_.skip("node"))
            return change(scope.nodeDefaults, readAttributeLists());
        if (tokens_.skip("edge"))
            return change(scope.edgeDefaults, readAttributeLists());
        if (tokens_.skip("graph"))
            return change(ofGraph, readAttributeLists());
        if (!nextIsName() && !nextIsSubgraph())
            tokens_.failExpecting("a node, a link or }");

        const int line = tokens_.next().line;
        const bool ofNodes = nextIsName();
        const std::string_view first = ofNodes ? name() : "";
        if (ofNodes && tokens_.skip("="))
            return change(ofGraph, {{first, name()}});
        std::vector<Nodes> chain{ofNodes ? readNodeList(first, scope) : readSubgraph(scope)};
        while (nextIsEdge()) {
            if (!tokens_.skip(graph_.directed ? "->" : "--"))
                tokens_.failExpecting(graph_.directed ? "-> in a digraph" : "-- in a graph");
            chain.push_back(nextIsSubgraph() ? readSubgraph(scope) : readNodeList(name(), scope));
        }
        const Attributes attributes = readAttributeLists();
        if (chain.size() == 1 && ofNodes)
            for (const int node : chain.front())
                change(graph_.vertices[node].attributes, attributes);
        for (std::size_t hop = 1; hop < chain.size(); ++hop)
            for (const int from : chain[hop - 1])
                for (const int to : chain[hop])
                    addEdge(from, to, line, scope, attributes);
        for (Nodes& nodes : chain)
            members.merge(nodes);
    }

    Nodes readSubgraph(const Scope& scope) {
        if (!tokens_.skip("subgraph") || !nextIsName())
            return readBlock(scope);
        Nodes& members = subgraphs_[name()];
        if (tokens_.nextIs("{"))
            members.merge(readBlock(scope));
        countValues(members.size());
        return members;
    }

    /// "a", "a:port:ne" or "a, b".
    Nodes readNodeList(std::string_view first, const Scope& scope) {
        Nodes nodes;
        for (std::string_view id = first;; id = name()) {
            const auto [entry, isNew] = nodeOfId_.try_emplace(id, static_cast<int>(graph_.vertices.size()));
            if (isNew) {
                here().checkNodes(entry->second + 1);
                countValues(1 + scope.nodeDefaults.size());
                graph_.vertices.push_back({std::string(id), tokens_.next().line, scope.nodeDefaults});
            }
            nodes.insert(entry->second);
            while (tokens_.skip(":"))
                name();
            if (!tokens_.skip(","))
                return nodes;
        }
    }

    Attributes readAttributeLists() {
        Attributes attributes;
        while (tokens_.skip("["))
            while (!tokens_.skip("]")) {
                const std::string_view key = name();
                attributes.emplace_back(key, tokens_.skip("=") ? name() : "true");
                if (!tokens_.skip(","))
                    tokens_.skip(";");
            }
        return attributes;
    }

    void change(Attributes& attributes, const Attributes& changes) {
        if (attributes.size() + changes.size() > limits::attributes)
            here().fail("a node or link has more than " + countText(limits::attributes, "attribute") +
                        ", which is the limit");
        countValues(changes.size());
        setAttributes(attributes, changes);
    }

    /// In a strict graph, naming a link again changes the first.
    void addEdge(int from, int to, int line, const Scope& scope, const Attributes& attributes) {
        countValues(1 + scope.edgeDefaults.size());
        std::size_t index = graph_.edges.size();
        if (strict_)
            index = edgeBetween_
                        .try_emplace(graph_.directed || from < to ? std::pair(from, to) : std::pair(to, from),
                                     index)
                        .first->second;
        if (index == graph_.edges.size())
            graph_.edges.push_back(
                {graph_.vertices[from].id, graph_.vertices[to].id, line, scope.edgeDefaults});
        change(graph_.edges[index].attributes, attributes);
    }

    void finishVertex(AttributeGraph::Vertex& vertex) {
        // "12,34!" in points, with y upwards.
        const std::string position = replaced(takeAttribute(vertex.attributes, "pos"), "!", "");
        if (const auto parts = split(position, ','); parts.size() >= 2)
            if (const std::optional<Position> at = positionFrom(parts[0], parts[1]))
                vertex.drawnAt = {at->x, -at->y};

        // A label with bars or braces lays out a record, and is no name.
        std::string label(takeAttribute(vertex.attributes, "label"));
        for (const std::string_view lineEnd : {"\\n", "\\l", "\\r", "\n"})
            label = replaced(label, lineEnd, " ");
        if (!label.empty() && label != "\\N" && label.find_first_of("|{") == std::string::npos)
            vertex.attributes.emplace_back("label", store_.keep(replaced(label, "\\N", vertex.id)));
    }

    static void followArrows(AttributeGraph::Edge& edge) {
        const std::string_view arrows = takeAttribute(edge.attributes, "dir");
        if (arrows == "back")
            std::swap(edge.source, edge.target);
        if (arrows == "forward" || arrows == "back")
            edge.directed = true;
        else if (arrows == "both" || arrows == "none")
            edge.directed = false;
    }

    DotTokens tokens_;
    RawNetwork& raw_;
    AttributeGraph graph_;
    TextStore store_;
    bool strict_ = false;
    std::unordered_map<std::string_view, int> nodeOfId_;
    std::map<std::string_view, Nodes> subgraphs_;
    std::map<std::pair<int, int>, std::size_t> edgeBetween_;
    std::int64_t values_ = 0;
};

} // namespace

bool isDot(std::string_view text) {
    try {
        DotTokens tokens(text, {});
        tokens.skip("strict");
        if (!tokens.skip("graph") && !tokens.skip("digraph"))
            return false;
        if (tokens.next().kind == DotToken::Kind::Name)
            tokens.take();
        return tokens.nextIs("{");
    } catch (const InputError&) {
        return false;
    }
}

void readDot(std::string_view text, const ReadOptions& options, RawNetwork& raw) {
    raw.format = "DOT";
    DotParser parser(text, raw);
    readAttributeGraph(parser.parse(), options, raw);
}

} // namespace trunkline
