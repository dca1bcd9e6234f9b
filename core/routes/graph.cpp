#include "core/routes/graph.h"

#include "core/support/limits.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <boost/property_map/function_property_map.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

using Rows = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                boost::no_property, unsigned, unsigned>;
using Colours = std::vector<unsigned char>; // Of boost::default_color_type; white, for not yet seen, is 0.

template <class Value>
auto byNode(std::vector<Value>& values) {
    return boost::make_iterator_property_map(values.data(), boost::typed_identity_property_map<unsigned>());
}

/// Lengths become whole numbers of a decimal step, so that sums are exact and 0.1 + 0.2 ties with 0.3. Ten
/// figures of the longest are the most that leave room, in 64 bits, for a path through every node.
constexpr int lengthFigures = 10;
static_assert(1e10 * limits::nodes * limits::nodes < static_cast<double>(Graph::unreachable) / 4);

/// A path has fewer links than there are nodes, so the 1 that each link adds only ever breaks a tie.
std::vector<Graph::Distance> distancesOfLinks(std::span<const double> lengths, int nodeCount) {
    const double longest = lengths.empty() ? 0 : std::ranges::max(lengths);
    const double step =
        longest > 1e-290 ? std::pow(10.0, std::floor(std::log10(longest)) + 1 - lengthFigures) : 1;
    std::vector<Graph::Distance> distances(lengths.size());
    std::ranges::transform(lengths, distances.begin(),
                           [&](double length) { return std::llround(length / step) * nodeCount + 1; });
    return distances;
}

/// The queue of a breadth-first search. It keeps all that passed through it, and ends the search at `goal`.
struct SearchQueue {
    std::optional<int> goal;
    std::vector<int> nodes;
    std::size_t head = 0;
    bool reachedGoal = false;

    void push(unsigned node) {
        nodes.push_back(static_cast<int>(node));
        reachedGoal |= nodes.back() == goal;
    }
    unsigned top() const { return nodes[head]; }
    void pop() { ++head; }
    bool empty() const { return reachedGoal || head == nodes.size(); }
};

/// Boost.Graph's way to end Dijkstra's algorithm early is to throw.
struct GoalSettled {};

/// Keeps, of equally short paths to a node, the one whose nodes come first.
struct FirstPathVisitor : boost::default_dijkstra_visitor {
    unsigned goal = 0;
    std::span<const Graph::Arc> arcs;
    const Graph::Distance* distances = nullptr;
    unsigned* previous = nullptr;

    void examine_vertex(unsigned node, const Rows&) const {
        if (node == goal)
            throw GoalSettled();
    }

    void edge_not_relaxed(Rows::edge_descriptor edge, const Rows&) const {
        const Graph::Arc& arc = arcs[edge.idx];
        if (distances[arc.from] + arc.distance != distances[arc.to])
            return;
        // Equal distances mean equally many links, so the two paths are walked back in step to their fork.
        unsigned mine = arc.from;
        unsigned other = previous[arc.to];
        for (; previous[mine] != previous[other]; other = previous[other])
            mine = previous[mine];
        if (mine < other)
            previous[arc.to] = arc.from;
    }
};

/// From sources whose `distances` are set. Nodes that are black already are avoided.
template <class Previous, class Visitor>
void runDijkstra(const Rows& rows, std::span<const Graph::Arc> arcs, std::span<const unsigned> sources,
                 std::vector<Graph::Distance>& distances, Colours& colours, Previous previous,
                 Visitor visitor) {
    const auto weights = boost::make_function_property_map<Rows::edge_descriptor>(
        [arcs](Rows::edge_descriptor edge) { return arcs[edge.idx].distance; });
    boost::dijkstra_shortest_paths_no_init(rows, sources.begin(), sources.end(), previous, byNode(distances),
                                           weights, boost::get(boost::vertex_index, rows), std::less<>(),
                                           std::plus<>(), Graph::Distance(0), visitor, byNode(colours));
}

} // namespace

/// The arcs as Boost.Graph sees them. An edge's index is its arc's.
struct Graph::Adjacency {
    Rows rows;
};

Graph::Graph(const Network& network, Direction direction, const std::function<bool(const Link&)>& includes,
             std::span<const double> lengths)
    : hasLengths_(!lengths.empty()) {
    const auto nodeCount = static_cast<int>(network.nodes.size());
    const std::vector<Distance> distances = distancesOfLinks(lengths, nodeCount);
    const bool bothWays = direction == Direction::Ignored || !network.directed;
    std::vector<Arc> arcs;
    arcs.reserve(network.links.size() * (bothWays ? 2 : 1));
    for (int index = 0; index < std::ssize(network.links); ++index) {
        const Link& link = network.links[index];
        if (link.from == link.to || !includes(link))
            continue;
        const Distance distance = hasLengths_ ? distances[index] : 1;
        arcs.push_back({link.from, link.to, index, distance});
        if (bothWays)
            arcs.push_back({link.to, link.from, index, distance});
    }
    adopt(nodeCount, std::move(arcs));
}

void Graph::adopt(int nodeCount, std::vector<Arc> arcs) {
    const auto ends = [](const Arc& arc) { return std::pair<unsigned, unsigned>(arc.from, arc.to); };
    if (!std::ranges::is_sorted(arcs, {}, ends))
        std::ranges::stable_sort(arcs, {}, ends);
    arcs.erase(std::ranges::unique(arcs, {}, ends).begin(), arcs.end());
    arcs_ = std::move(arcs);

    firstArc_.assign(nodeCount + 1, 0);
    for (const Arc& arc : arcs_)
        ++firstArc_[arc.from + 1];
    std::partial_sum(firstArc_.begin(), firstArc_.end(), firstArc_.begin());
    adjacency_ = std::make_shared<Adjacency>(
        Adjacency{Rows(boost::edges_are_sorted, boost::make_transform_iterator(arcs_.cbegin(), ends),
                       boost::make_transform_iterator(arcs_.cend(), ends), nodeCount)});
}

Graph Graph::reversed() const {
    std::vector<Arc> arcs = arcs_;
    for (Arc& arc : arcs)
        std::swap(arc.from, arc.to);
    Graph graph;
    graph.hasLengths_ = hasLengths_;
    graph.adopt(nodeCount(), std::move(arcs));
    return graph;
}

const Graph::Arc* Graph::arcBetween(int from, int to) const {
    const std::span<const Arc> arcs = leaving(from);
    const auto arc = std::ranges::lower_bound(arcs, to, {}, &Arc::to);
    return arc != arcs.end() && arc->to == to ? &*arc : nullptr;
}

std::vector<Graph::Distance> Graph::distancesFrom(int source) const {
    std::vector<Distance> distances(nodeCount(), unreachable);
    distances[source] = 0;
    Colours colours(nodeCount());
    const unsigned start = source;
    if (hasLengths_) {
        runDijkstra(adjacency_->rows, arcs_, {&start, 1}, distances, colours, boost::dummy_property_map(),
                    boost::default_dijkstra_visitor());
    } else {
        SearchQueue queue;
        queue.nodes.reserve(nodeCount());
        boost::breadth_first_visit(
            adjacency_->rows, start, queue,
            boost::make_bfs_visitor(boost::record_distances(byNode(distances), boost::on_tree_edge())),
            byNode(colours));
    }
    return distances;
}

std::vector<int> Graph::reachedFrom(std::span<const int> sources) const {
    Colours colours(nodeCount());
    SearchQueue queue;
    boost::breadth_first_visit(adjacency_->rows, sources.begin(), sources.end(), queue,
                               boost::default_bfs_visitor(), byNode(colours));
    return std::move(queue.nodes);
}

std::optional<Path> Graph::shortestPath(Path root, std::span<const Arc> firstArcs, int to) const {
    Colours colours(nodeCount());
    for (const int node : root)
        colours[node] = boost::black_color;
    std::vector<unsigned> previous(nodeCount());
    std::vector<unsigned> sources;
    sources.reserve(firstArcs.size());
    for (const Arc& arc : firstArcs) {
        sources.push_back(arc.to);
        previous[arc.to] = arc.from;
    }

    if (hasLengths_) {
        std::vector<Distance> distances(nodeCount(), unreachable);
        for (const Arc& arc : firstArcs)
            distances[arc.to] = arc.distance;
        try {
            runDijkstra(
                adjacency_->rows, arcs_, sources, distances, colours, byNode(previous),
                FirstPathVisitor{{}, static_cast<unsigned>(to), arcs_, distances.data(), previous.data()});
            return std::nullopt;
        } catch (const GoalSettled&) {
        }
    } else {
        // Arcs are tried in the order of their nodes, so the first path to reach a node is the one to keep.
        SearchQueue queue{.goal = to};
        queue.nodes.reserve(nodeCount());
        boost::breadth_first_visit(
            adjacency_->rows, sources.begin(), sources.end(), queue,
            boost::make_bfs_visitor(boost::record_predecessors(byNode(previous), boost::on_tree_edge())),
            byNode(colours));
        if (!queue.reachedGoal)
            return std::nullopt;
    }

    const auto rootSize = std::ssize(root);
    const int fork = root.back();
    for (int node = to; node != fork; node = static_cast<int>(previous[node]))
        root.push_back(node);
    std::reverse(root.begin() + rootSize, root.end());
    return root;
}

std::vector<std::vector<int>> Graph::components() const {
    std::vector<std::vector<int>> components;
    Colours colours(nodeCount());
    for (unsigned node = 0; node < colours.size(); ++node) {
        if (colours[node] != boost::white_color)
            continue;
        SearchQueue queue;
        boost::breadth_first_visit(adjacency_->rows, node, queue, boost::default_bfs_visitor(),
                                   byNode(colours));
        std::ranges::sort(queue.nodes);
        components.push_back(std::move(queue.nodes));
    }
    return components;
}

// A bridge is a biconnected component of one edge (Hopcroft and Tarjan's algorithm).
std::vector<Graph::Arc> Graph::bridgeArcs() const {
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_index_t, std::size_t>>
        undirected(nodeCount());
    std::vector<Arc> edges;
    for (const Arc& arc : arcs_) {
        if (arc.from < arc.to) {
            boost::add_edge(arc.from, arc.to, edges.size(), undirected);
            edges.push_back(arc);
        }
    }
    std::vector<std::size_t> componentOf(edges.size());
    std::vector<int> sizes(boost::biconnected_components(
        undirected,
        boost::make_iterator_property_map(componentOf.begin(), boost::get(boost::edge_index, undirected))));
    for (const std::size_t component : componentOf)
        ++sizes[component];

    std::vector<Arc> found;
    for (std::size_t edge = 0; edge < edges.size(); ++edge)
        if (sizes[componentOf[edge]] == 1)
            found.insert(found.end(), {edges[edge], *arcBetween(edges[edge].to, edges[edge].from)});
    return found;
}

std::vector<int> bridges(const Network& network) {
    const Graph usable(network, Graph::Direction::OfCalls, canCarry);
    std::vector<int> links;
    for (const Graph::Arc& bridge : Graph(network, Graph::Direction::Ignored, canCarry).bridgeArcs())
        if (const Graph::Arc* arc = usable.arcBetween(bridge.from, bridge.to))
            links.push_back(arc->link);
    std::ranges::sort(links);
    links.erase(std::ranges::unique(links).begin(), links.end());
    return links;
}

} // namespace trunkline
