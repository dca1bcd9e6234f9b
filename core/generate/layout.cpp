#include "core/generate/layout.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/connected_components.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <random>

namespace trunkline {
namespace {

using Graph = boost::adjacency_list<boost::setS, boost::vecS, boost::undirectedS>;
using Point = std::complex<double>;

constexpr double linkLength = 160;
constexpr double goldenAngle = 2.399963229728653;

Graph graphOf(const Network& network) {
    Graph graph(network.nodes.size());
    for (const Link& link : network.links)
        if (link.from != link.to)
            boost::add_edge(link.from, link.to, graph);
    return graph;
}

std::vector<int> hopsFrom(const Graph& graph, int source) {
    std::vector<int> hops(boost::num_vertices(graph));
    std::vector<boost::default_color_type> colours(hops.size());
    boost::breadth_first_search(
        graph, source,
        boost::visitor(boost::make_bfs_visitor(boost::record_distances(hops.data(), boost::on_tree_edge())))
            .color_map(colours.data()));
    return hops;
}

void placeOnCircle(const std::vector<int>& nodes, std::vector<Point>& points) {
    const double step = 2 * std::numbers::pi / std::ssize(nodes);
    const double radius = std::max(1.25, 0.75 / step);
    for (int place = 0; place < std::ssize(nodes); ++place)
        points[nodes[place]] = std::polar(radius, place * step - std::numbers::pi / 2);
}

/// Two nodes that should lie `length` apart.
struct Spring {
    int first = 0;
    int second = 0;
    int length = 1;
};

/// Every pair in a small component. In a large one, near neighbours and a sample of sources hold the shape.
std::vector<Spring> springsOf(const Graph& graph, const std::vector<int>& nodes) {
    constexpr int mostSprings = 600'000;
    const int count = std::ssize(nodes);
    const int stride = 1 + static_cast<int>(1.0 * count * count / mostSprings);
    std::vector<Spring> springs;
    for (int place = 0; place < count; place += stride) {
        const std::vector<int> hops = hopsFrom(graph, nodes[place]);
        for (int other = stride == 1 ? place + 1 : 0; other < count; ++other)
            if (other != place)
                springs.push_back({nodes[other], nodes[place], hops[nodes[other]]});
    }
    if (stride == 1)
        return springs;
    for (const int node : nodes) {
        int previous = -1;
        for (const int next : boost::make_iterator_range(boost::adjacent_vertices(node, graph))) {
            springs.push_back({node, next, 1});
            if (previous >= 0)
                springs.push_back({previous, next, 2});
            previous = next;
        }
    }
    return springs;
}

/// Minimises Kamada and Kawai's stress by relaxing one spring at a time, ever more gently. Boost's own
/// minimiser takes cubic time and cannot be sampled.
void relax(std::vector<Spring> springs, std::vector<Point>& points, const std::stop_token& stop) {
    std::mt19937 random(1);
    std::shuffle(springs.begin(), springs.end(), random);
    const double longest = std::ranges::max(springs, {}, &Spring::length).length;
    const int rounds = std::clamp<int>(6'000'000 / std::ssize(springs), 20, 200);
    for (int round = 0; round < rounds && !stop.stop_requested(); ++round) {
        const double step = longest * longest * std::pow(0.02 / (longest * longest), round / (rounds - 1.0));
        if (round > 0 && rounds > 20)
            std::shuffle(springs.begin(), springs.end(), random);
        for (const Spring& spring : springs) {
            const Point apart = points[spring.first] - points[spring.second];
            const double distance = std::max(std::sqrt(std::norm(apart)), 1e-9);
            const double share = std::min(1.0, step / (spring.length * spring.length));
            const Point move = apart * (share * (distance - spring.length) / (2 * distance));
            points[spring.first] -= move;
            points[spring.second] += move;
        }
    }
}

/// Turns the long axis to the horizontal, as screens and pages are wide.
void turnWide(const std::vector<int>& nodes, std::vector<Point>& points) {
    Point centre;
    for (const int node : nodes)
        centre += points[node] / static_cast<double>(nodes.size());
    Point moment;
    for (const int node : nodes)
        moment += (points[node] - centre) * (points[node] - centre);
    for (const int node : nodes)
        points[node] = (points[node] - centre) * std::polar(1.0, -std::arg(moment) / 2);
}

void layOutComponent(const Graph& graph, const std::vector<int>& nodes, std::vector<Point>& points,
                     const std::stop_token& stop) {
    placeOnCircle(nodes, points);
    std::size_t ends = 0;
    for (const int node : nodes)
        ends += boost::degree(node, graph);
    const bool dense = nodes.size() != 2 && ends >= 0.7 * nodes.size() * (nodes.size() - 1);
    if (dense)
        return; // Springs would put nodes on other nodes' links.
    relax(springsOf(graph, nodes), points, stop);
    turnWide(nodes, points);
}

/// Sets the components in rows, largest first.
void pack(std::vector<std::vector<int>> components, std::vector<Point>& points) {
    std::ranges::stable_sort(components, std::greater{}, &std::vector<int>::size);
    double rowWidth = 1.5 * std::sqrt(points.size());
    Point cursor;
    double rowHeight = 0;
    for (const std::vector<int>& nodes : components) {
        Point low = points[nodes.front()];
        Point high = low;
        for (const int node : nodes) {
            low = {std::min(low.real(), points[node].real()), std::min(low.imag(), points[node].imag())};
            high = {std::max(high.real(), points[node].real()), std::max(high.imag(), points[node].imag())};
        }
        const Point size = high - low;
        rowWidth = std::max(rowWidth, size.real());
        if (cursor.real() + size.real() > rowWidth) {
            cursor = {0, cursor.imag() + rowHeight + 1};
            rowHeight = 0;
        }
        for (const int node : nodes)
            points[node] += cursor - low;
        cursor += size.real() + 1;
        rowHeight = std::max(rowHeight, size.imag());
    }
}

/// How far apart placed nodes typically lie, in whatever unit their file uses.
double typicalSpacing(const Network& network) {
    std::vector<double> lengths;
    for (const Link& link : network.links) {
        const auto& from = network.nodes[link.from].position;
        const auto& to = network.nodes[link.to].position;
        if (from && to && from != to)
            lengths.push_back(std::hypot(from->x - to->x, from->y - to->y));
    }
    if (lengths.empty())
        return linkLength;
    std::ranges::nth_element(lengths, lengths.begin() + std::ssize(lengths) / 2);
    return lengths[lengths.size() / 2];
}

/// Puts each node without a position beside its placed neighbours, working outwards from them.
void placeBesideNeighbours(Network& network) {
    const Graph graph = graphOf(network);
    const double spacing = typicalSpacing(network);
    const auto neighbours = [&](int node) {
        return boost::make_iterator_range(boost::adjacent_vertices(node, graph));
    };
    std::vector<int> placed;
    Position corner{HUGE_VAL, -HUGE_VAL};
    for (int node = 0; node < std::ssize(network.nodes); ++node) {
        if (const auto& position = network.nodes[node].position) {
            placed.push_back(node);
            corner = {std::min(corner.x, position->x), std::max(corner.y, position->y)};
        }
    }
    const auto placeBeside = [&](int node) {
        Point sum;
        double count = 0;
        for (const int next : neighbours(node)) {
            if (const auto& position = network.nodes[next].position) {
                sum += Point(position->x, position->y);
                ++count;
            }
        }
        const Point point = sum / count + std::polar(spacing * (count > 1 ? 0.35 : 0.7), goldenAngle * node);
        network.nodes[node].position = Position{point.real(), point.imag()};
        placed.push_back(node);
    };
    std::size_t visited = 0;
    for (int stray = 0; stray < std::ssize(network.nodes); ++stray) {
        for (; visited < placed.size(); ++visited)
            for (const int next : neighbours(placed[visited]))
                if (!network.nodes[next].position)
                    placeBeside(next);
        if (!network.nodes[stray].position) {
            network.nodes[stray].position = Position{corner.x, corner.y + spacing};
            corner.x += spacing;
            placed.push_back(stray);
        }
    }
}

} // namespace

std::vector<Position> automaticLayout(const Network& network, const std::stop_token& stop) {
    const Graph graph = graphOf(network);
    std::vector<int> componentOf(network.nodes.size());
    std::vector<boost::default_color_type> colours(network.nodes.size());
    std::vector<std::vector<int>> components(
        boost::connected_components(graph, componentOf.data(), boost::color_map(colours.data())));
    for (int node = 0; node < std::ssize(componentOf); ++node)
        components[componentOf[node]].push_back(node);

    std::vector<Point> points(network.nodes.size());
    for (const std::vector<int>& nodes : components)
        layOutComponent(graph, nodes, points, stop);
    pack(std::move(components), points);

    std::vector<Position> positions;
    positions.reserve(points.size());
    for (const Point& point : points)
        positions.push_back({std::round(linkLength * point.real()), std::round(linkLength * point.imag())});
    return positions;
}

void placeMissingNodes(Network& network, const std::stop_token& stop) {
    const auto isPlaced = [](const Node& node) { return node.position.has_value(); };
    if (std::ranges::all_of(network.nodes, isPlaced))
        return;
    if (std::ranges::any_of(network.nodes, isPlaced)) {
        placeBesideNeighbours(network);
        return;
    }
    const std::vector<Position> positions = automaticLayout(network, stop);
    for (int node = 0; node < std::ssize(positions); ++node)
        network.nodes[node].position = positions[node];
}

} // namespace trunkline
