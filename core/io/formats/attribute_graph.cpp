#include "core/io/formats/attribute_graph.h"

#include "core/io/formats/headings.h"
#include "core/io/formats/lengths.h"
#include "core/io/network/network_json.h"
#include "core/io/text/strings.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace trunkline {
namespace {

/// The value of the first of `names`, in any case, that has one.
std::string_view valueOf(const Attributes& attributes, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names)
        for (const auto& [key, value] : attributes)
            if (key.size() == name.size() && !value.empty() && lowerCase(key) == name)
                return value;
    return {};
}

std::string_view edgeValue(const AttributeGraph& graph, const AttributeGraph::Edge& edge,
                           std::string_view name) {
    for (const auto& [key, value] : edge.attributes)
        if (key == name)
            return trimmed(value);
    const auto found = graph.edgeDefaults.find(name);
    return found == graph.edgeDefaults.end() ? std::string_view() : trimmed(found->second);
}

/// What one of "Gb/s", "Mbps", "T" and the like is in Mbit/s.
double megabitsIn(std::string_view unit, const Place& place) {
    std::string prefix = lowerCase(unit);
    for (const std::string_view part : {"bits/s", "bit/s", "bits", "bit", "bps", "b/s", "b", " "})
        prefix = replaced(prefix, part, "");
    const auto power = prefix.size() > 1 ? std::string::npos : std::string_view(" kmgt").find(prefix);
    if (power == std::string::npos)
        place.fail("the unit " + inQuotes(unit) + " is not one of bit/s, kbit/s, Mbit/s, Gbit/s and Tbit/s");
    return std::pow(1000.0, power) / 1e6;
}

void readVertices(const AttributeGraph& graph, RawNetwork& raw) {
    const auto onMap = [](const AttributeGraph::Vertex& vertex) {
        return positionFrom(valueOf(vertex.attributes, {"longitude", "lon", "lng", "long"}),
                            valueOf(vertex.attributes, {"latitude", "lat"}));
    };
    const bool geographic = std::any_of(graph.vertices.begin(), graph.vertices.end(), onMap);
    using enum RawNetwork::Coordinates;
    raw.coordinates = geographic ? Geographic : raw.exported ? Canvas : Drawing;
    for (const AttributeGraph::Vertex& vertex : graph.vertices) {
        const std::string_view label = valueOf(vertex.attributes, {"label", "name"});
        const auto drawnAt = vertex.drawnAt ? vertex.drawnAt
                                            : positionFrom(valueOf(vertex.attributes, {"x"}),
                                                           valueOf(vertex.attributes, {"y"}));
        raw.addNode({vertex.id, std::string(raw.exported ? label : trimmed(label)),
                     geographic ? onMap(vertex) : drawnAt},
                    vertex.line);
    }
}

/// The edges' attributes that have a value somewhere. Those that have a number go to `raw.columns` too.
std::vector<std::string> edgeAttributeNames(const AttributeGraph& graph, RawNetwork& raw) {
    std::set<std::string_view> filled;
    std::set<std::string_view> numeric;
    const auto note = [&](const auto& attributes) {
        for (const auto& [key, value] : attributes) {
            if (!trimmed(value).empty())
                filled.insert(key);
            if (plainNumber(value))
                numeric.insert(key);
        }
    };
    note(graph.edgeDefaults);
    for (const AttributeGraph::Edge& edge : graph.edges)
        note(edge.attributes);
    raw.columns.assign(numeric.begin(), numeric.end());
    return {filled.begin(), filled.end()};
}

std::string chooseAttribute(const std::vector<std::string>& names, const std::string& wanted, Role role,
                            const RawNetwork& raw) {
    const auto index = wanted.empty() ? findRole(names, role) : findHeading(names, wanted);
    if (!index && !wanted.empty())
        raw.place.fail("no link has an attribute " + inQuotes(wanted) +
                       (raw.columns.empty() ? "" : "; those with numbers are " + firstFew(raw.columns)));
    return index ? names[*index] : "";
}

void readCapacities(const AttributeGraph& graph, const std::vector<std::string>& names, RawNetwork& raw) {
    const std::string& name = raw.capacityColumn;
    auto unitIndex = findHeading(names, name + "Units");
    unitIndex = unitIndex ? unitIndex : findHeading(names, name + "Unit");
    raw.unit = unitIndex ? "Mbit/s" : name == "LinkSpeedRaw" ? "bit/s" : "";
    const std::string what = "the capacity " + inQuotes(name);
    try {
        for (std::size_t index = 0; index < graph.edges.size(); ++index) {
            const AttributeGraph::Edge& edge = graph.edges[index];
            const std::string_view text = edgeValue(graph, edge, name);
            if (text.empty())
                continue;
            const std::string_view unit = unitIndex ? edgeValue(graph, edge, names[*unitIndex]) : "Mbit/s";
            if (unit.empty())
                raw.place.at(edge.line).fail(what + " has no unit here, although other links give one");
            raw.links[index].capacity =
                raw.amount(text, what, edge.line) * megabitsIn(unit, raw.place.at(edge.line));
        }
    } catch (const InputError& error) {
        raw.capacityFault = error.what();
    }
}

/// From the attributes that are not `used` for something else.
void readEdgeLengths(const AttributeGraph& graph, std::vector<std::string> names,
                     std::initializer_list<std::string_view> used, RawNetwork& raw) {
    std::erase_if(names, [&](const std::string& name) { return std::ranges::count(used, name) > 0; });
    const std::optional<LengthColumns> columns = findLengthColumns(names);
    if (!columns)
        return;
    std::vector<LengthCells> cells;
    cells.reserve(graph.edges.size());
    for (const AttributeGraph::Edge& edge : graph.edges)
        cells.push_back({edgeValue(graph, edge, names[columns->length]),
                         columns->unit ? edgeValue(graph, edge, names[*columns->unit]) : ""});
    readLengths(names[columns->length], cells, raw);
}

/// Our own exports keep the demands, which a graph cannot hold, in an attribute of the graph.
void adoptDemands(RawNetwork& raw) {
    std::unordered_map<std::string_view, int> nodeOfLabel;
    for (int node = 0; node < std::ssize(raw.nodes); ++node)
        nodeOfLabel.emplace(raw.nodes[node].label, node);
    std::vector<int> renumbered;
    for (const Node& node : std::exchange(raw.base.nodes, {}))
        renumbered.push_back(nodeOfLabel.contains(node.id) ? nodeOfLabel[node.id] : -1);

    int dropped = 0;
    for (Demand& demand : std::exchange(raw.base.demands, {})) {
        if (renumberNodes(demand, renumbered))
            raw.demands.push_back({std::move(demand)});
        else
            ++dropped;
    }
    raw.base.links.clear();
    if (dropped > 0)
        raw.notices.push_back("Dropped " + countText(dropped, "demand") +
                              " whose nodes have been renamed or deleted.");
}

} // namespace

void readAttributeGraph(const AttributeGraph& graph, const ReadOptions& options, RawNetwork& raw) {
    const std::string_view ours = valueOf(graph.attributes, {"trunkline"});
    raw.exported = !ours.empty();
    if (raw.exported)
        raw.base = networkFromJson(parseJson(ours, raw.place), raw.place);
    else
        raw.base.title = trimmed(valueOf(graph.attributes, {"network", "name", "label"}));
    readVertices(graph, raw);
    if (raw.exported)
        adoptDemands(raw);

    const std::vector<std::string> names = edgeAttributeNames(graph, raw);
    const std::string rate = chooseAttribute(names, options.trafficColumn, Role::Rate, raw);
    const std::string reward = chooseAttribute(names, "", Role::Reward, raw);
    raw.directed = graph.edges.empty() && graph.directed;
    for (const AttributeGraph::Edge& edge : graph.edges) {
        RawLink link{{raw.nodeAt(edge.source, edge.line), raw.nodeAt(edge.target, edge.line)}, edge.line};
        link.twoWay = !edge.directed.value_or(graph.directed);
        raw.directed = *raw.directed || !link.twoWay;
        for (const std::string_view field : {"reserve", "cost", "enabled"})
            raw.setLinkField(link, field, raw.exported ? edgeValue(graph, edge, field) : "");
        if (const auto text = rate.empty() ? "" : edgeValue(graph, edge, rate); !text.empty()) {
            const auto worth = reward.empty() ? "" : edgeValue(graph, edge, reward);
            raw.demands.push_back({{link.link.from, link.link.to, raw.amount(text, "the rate", edge.line),
                                    worth.empty() ? 1 : raw.amount(worth, "the reward", edge.line)}});
        }
        raw.links.push_back(std::move(link));
    }
    if (!rate.empty())
        raw.notices.push_back("The attribute " + inQuotes(rate) +
                              " was read as the traffic between a link's ends.");
    raw.capacityColumn = chooseAttribute(names, options.capacityColumn, Role::Capacity, raw);
    if (!raw.capacityColumn.empty())
        readCapacities(graph, names, raw);
    readEdgeLengths(graph, names, {rate, raw.capacityColumn}, raw);

    // Graph libraries write edges in no fixed order, so two files of one graph would otherwise differ.
    if (!raw.exported)
        std::stable_sort(raw.links.begin(), raw.links.end(), [](const RawLink& left, const RawLink& right) {
            return std::tie(left.link.from, left.link.to) < std::tie(right.link.from, right.link.to);
        });
}

} // namespace trunkline
