#include "core/generate/layout.h"
#include "core/routes/graph.h"

#include <algorithm>
#include <cmath>
#include <complex>

namespace trunkline {
namespace {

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
        return usualLinkLength;
    std::ranges::nth_element(lengths, lengths.begin() + std::ssize(lengths) / 2);
    return lengths[lengths.size() / 2];
}

/// Near the centre of its placed neighbours, of which it must have one.
Position besideNeighbours(const Network& network, const Graph& graph, int node, double spacing) {
    // Turning by the golden angle from node to node keeps those with the same neighbours apart.
    constexpr double goldenAngle = 2.399963229728653;
    constexpr double offsetFromOne = 0.7;
    constexpr double offsetAmongSeveral = 0.35;
    std::complex<double> sum;
    double count = 0;
    for (const Graph::Arc& arc : graph.leaving(node)) {
        if (const auto& position = network.nodes[arc.to].position) {
            sum += std::complex(position->x, position->y);
            ++count;
        }
    }
    const std::complex<double> point =
        sum / count +
        std::polar(spacing * (count > 1 ? offsetAmongSeveral : offsetFromOne), goldenAngle * node);
    return {point.real(), point.imag()};
}

/// Works outwards from the nodes that have a position. Components without one start in a row below the rest.
void placeBesideNeighbours(Network& network) {
    const Graph graph(network, Graph::Direction::Ignored, anyLink);
    const double spacing = typicalSpacing(network);
    const auto spreadFrom = [&](const std::vector<int>& placed) {
        for (const int node : graph.reachedFrom(placed))
            if (!network.nodes[node].position)
                network.nodes[node].position = besideNeighbours(network, graph, node, spacing);
    };

    std::vector<int> placed;
    Position corner{HUGE_VAL, -HUGE_VAL};
    for (int node = 0; node < std::ssize(network.nodes); ++node) {
        if (const auto& position = network.nodes[node].position) {
            placed.push_back(node);
            corner = {std::min(corner.x, position->x), std::max(corner.y, position->y)};
        }
    }
    spreadFrom(placed);
    for (int stray = 0; stray < std::ssize(network.nodes); ++stray) {
        if (!network.nodes[stray].position) {
            network.nodes[stray].position = Position{corner.x, corner.y + spacing};
            corner.x += spacing;
            spreadFrom({stray});
        }
    }
}

} // namespace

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
