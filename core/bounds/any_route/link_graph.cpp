#include "core/bounds/any_route/link_graph.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/property_map/function_property_map.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace trunkline {
namespace {

struct ArcOfLink {
    int link = 0;
};
using ArcList =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, ArcOfLink>;

/// A path's length, and then its number of links to break ties.
using LengthAndHops = std::pair<double, int>;

struct StepRecorder : boost::default_dijkstra_visitor {
    explicit StepRecorder(std::vector<LinkStep>& steps) : from(&steps) {}

    void edge_relaxed(ArcList::edge_descriptor arc, const ArcList& graph) const {
        (*from)[boost::target(arc, graph)] = {static_cast<int>(boost::source(arc, graph)), graph[arc].link};
    }

    std::vector<LinkStep>* from;
};

} // namespace

struct LinkGraph::Arcs {
    ArcList graph;
};

bool PathTree::reaches(int node) const {
    return std::isfinite(distance[node]);
}

Route PathTree::routeTo(int node, int demand) const {
    Route route{.demand = demand, .nodes = {node}};
    for (; node != source; node = from[node].node) {
        route.links.push_back(from[node].link);
        route.nodes.push_back(from[node].node);
    }
    std::ranges::reverse(route.links);
    std::ranges::reverse(route.nodes);
    return route;
}

LinkGraph::LinkGraph(const RoutedNetwork& network)
    : arcs_(std::make_unique<Arcs>(Arcs{ArcList(network.nodeCount)})), leaving_(network.nodeCount),
      entering_(network.nodeCount) {
    const auto addArc = [&](int from, int to, int link) {
        boost::add_edge(from, to, ArcOfLink{link}, arcs_->graph);
        leaving_[from].push_back({to, link});
        entering_[to].push_back({from, link});
    };
    for (int index = 0; index < std::ssize(network.links); ++index) {
        const RoutedLink& link = network.links[index];
        if (link.capacity == 0)
            continue;
        addArc(link.from, link.to, index);
        if (!network.directed)
            addArc(link.to, link.from, index);
    }
}

LinkGraph::~LinkGraph() = default;

PathTree LinkGraph::shortestFrom(int source, std::span<const double> lengths) const {
    const ArcList& graph = arcs_->graph;
    const std::size_t nodes = leaving_.size();
    PathTree tree{source, std::vector<double>(nodes), std::vector<LinkStep>(nodes)};
    std::vector<LengthAndHops> distance(nodes);
    const auto index = boost::get(boost::vertex_index, graph);
    const auto weight = boost::make_function_property_map<ArcList::edge_descriptor>(
        [&](ArcList::edge_descriptor arc) { return LengthAndHops(lengths[graph[arc].link], 1); });
    const auto sum = [](const LengthAndHops& one, const LengthAndHops& other) {
        return LengthAndHops(one.first + other.first, one.second + other.second);
    };
    boost::dijkstra_shortest_paths_no_color_map(graph, source, boost::dummy_property_map(),
                                                boost::make_iterator_property_map(distance.begin(), index),
                                                weight, index, std::less<LengthAndHops>(), sum,
                                                LengthAndHops(std::numeric_limits<double>::infinity(), 0),
                                                LengthAndHops(0, 0), StepRecorder(tree.from));
    std::ranges::transform(distance, tree.distance.begin(), &LengthAndHops::first);
    return tree;
}

} // namespace trunkline
