#include "core/generate/generator_support.h"
#include "core/generate/generators.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>
#include <set>

namespace trunkline {
namespace {

using Pairs = std::vector<std::pair<int, int>>;

// These concern only the look of the drawing, in the canvas's units.
constexpr double nodeSpacing = 160;              // Between neighbours.
constexpr double arcPerNode = 0.6 * nodeSpacing; // On a circle, whose middle is free for the links.
constexpr double leastRadius = 200;
constexpr double radiusPerHub = 35;
constexpr double widthOverHeight = 1.25; // Of a random network's field, as screens are wide.

/// A random node is thrown again while it lands this near another (dart throwing), so that labels stay apart.
/// The field has room for every node at that distance, and the limit on throws only caps the time.
constexpr double leastSquaredDistance = 0.4 * nodeSpacing * nodeSpacing;
constexpr int mostThrows = 20;

/// Squared distances are stretched at random by up to this much more before the nearest node is picked. With
/// 0 the links would go to the nearest neighbours alone; with much more they would cross the whole field.
constexpr double mostStretch = 2;

void checkLinkCount(double count) {
    requireOption(count <= limits::routes, "the network would have " + groupedText(std::llround(count)) +
                                               " links, and the limit is " +
                                               countText(limits::routes, "route"));
}

Position wholePosition(double x, double y) {
    return {std::round(x) + 0.0, std::round(y) + 0.0};
}

double radiusFor(int count) {
    return std::max(leastRadius, arcPerNode * count / (2 * std::numbers::pi));
}

/// Clockwise from the top.
void placeOnCircle(std::span<Node> nodes, double radius, double turn = 0) {
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        const double angle = 2 * std::numbers::pi * (index + turn) / nodes.size();
        nodes[index].position = wholePosition(radius * std::sin(angle), -radius * std::cos(angle));
    }
}

/// A full mesh is the case in which every node is a hub.
Pairs hubPairs(int nodes, int hubs) {
    checkLinkCount(hubs * (2.0 * nodes - hubs - 1));
    Pairs pairs;
    for (int hub = 0; hub < hubs; ++hub)
        for (int other = hub + 1; other < nodes; ++other)
            pairs.emplace_back(hub, other);
    return pairs;
}

Pairs ringPairs(int nodes) {
    Pairs pairs;
    for (int node = 0; node < (nodes > 2 ? nodes : 1); ++node)
        pairs.emplace_back(std::minmax({node, (node + 1) % nodes}));
    return pairs;
}

Pairs layGrid(std::vector<Node>& nodes, int columns) {
    Pairs pairs;
    for (int node = 0; node < std::ssize(nodes); ++node) {
        const int row = node / columns;
        nodes[node].position = {nodeSpacing * (node % columns), nodeSpacing * row};
        if (node % columns > 0)
            pairs.emplace_back(node - 1, node);
        if (row > 0)
            pairs.emplace_back(node - columns, node);
    }
    return pairs;
}

/// A random geometric network. Joining each node to its nearest predecessor gives a spanning tree, which
/// keeps it connected. Then the nodes take turns to add a link, mostly to a near node.
Pairs layRandom(std::vector<Node>& nodes, double degree, std::uint64_t seed) {
    const int count = static_cast<int>(nodes.size());
    const double wanted = std::round(std::min(degree, count - 1.0) * count / 2);
    checkLinkCount(2 * wanted);
    std::mt19937_64 random(seed);
    const auto squaredDistance = [&](int node, int other) {
        const double x = nodes[node].position->x - nodes[other].position->x;
        const double y = nodes[node].position->y - nodes[other].position->y;
        return x * x + y * y;
    };

    std::set<std::pair<int, int>> pairs;
    const double side = nodeSpacing * std::sqrt(count);
    for (int node = 0; node < count; ++node) {
        int nearest = 0;
        for (int attempt = 0; attempt < mostThrows; ++attempt) {
            const double x = widthOverHeight * side * portableUniform(random);
            nodes[node].position = wholePosition(x, side * portableUniform(random));
            for (int other = 0; other < node; ++other)
                if (squaredDistance(node, other) < squaredDistance(node, nearest))
                    nearest = other;
            if (node == 0 || squaredDistance(node, nearest) > leastSquaredDistance)
                break;
        }
        if (node > 0)
            pairs.emplace(nearest, node);
    }
    for (int node = 0; static_cast<double>(pairs.size()) < wanted; node = (node + 1) % count) {
        std::optional<int> best;
        double shortest = INFINITY;
        for (int other = 0; other < count; ++other) {
            const double length = squaredDistance(node, other) * (1 + mostStretch * portableUniform(random));
            if (other != node && length < shortest && !pairs.contains(std::minmax(node, other))) {
                best = other;
                shortest = length;
            }
        }
        if (best)
            pairs.insert(std::minmax(node, *best));
    }
    return {pairs.begin(), pairs.end()};
}

Pairs lay(std::vector<Node>& nodes, const TopologyOptions& options) {
    const int count = options.nodes;
    switch (options.kind) {
    case Topology::Grid:
        requireOption(options.columns >= 0, "a grid cannot have " + countText(options.columns, "column"));
        return layGrid(nodes,
                       options.columns > 0 ? options.columns : static_cast<int>(std::ceil(std::sqrt(count))));
    case Topology::Random:
        requireOption(options.degree >= 1, "the mean degree must be at least 1");
        return layRandom(nodes, options.degree, options.seed);
    case Topology::Hub: {
        requireOption(options.hubs >= 1 && options.hubs < count,
                      "there must be from 1 to " + countText(count - 1, "hub"));
        const double inner = options.hubs > 1 ? radiusPerHub * options.hubs : 0;
        placeOnCircle(std::span(nodes).first(options.hubs), inner, 0.25);
        placeOnCircle(std::span(nodes).subspan(options.hubs), inner + radiusFor(count - options.hubs));
        return hubPairs(count, options.hubs);
    }
    case Topology::Mesh:
    case Topology::Ring:
        break;
    }
    placeOnCircle(nodes, radiusFor(count));
    return options.kind == Topology::Ring ? ringPairs(count) : hubPairs(count, count);
}

} // namespace

std::span<const Generator<Topology>> topologyCatalogue() {
    static constexpr Generator<Topology> rows[] = {
        {Topology::Mesh, "mesh", "Full mesh", "Every node is linked to every other."},
        {Topology::Ring, "ring", "Ring", "Each node is linked to its two neighbours on a circle."},
        {Topology::Grid, "grid", "Grid", "Rows and columns, with links between neighbours."},
        {Topology::Hub, "hub", "Hub", "Every node is linked to each of a few hubs."},
        {Topology::Random, "random", "Random", "Scattered nodes, connected mostly by short links."},
    };
    return rows;
}

Network generateTopology(const TopologyOptions& options) {
    requireOption(options.nodes >= 2 && options.nodes <= limits::nodes,
                  "there must be from 2 to " + countText(limits::nodes, "node"));
    requireOption(options.capacity >= 0 && options.capacity <= limits::circuits,
                  "a link must have from 0 to " + countText(limits::circuits, "circuit"));
    Network network;
    network.title = std::string(topologyCatalogue()[static_cast<int>(options.kind)].label) + ", " +
                    countText(options.nodes, "node");
    network.directed = options.directed;
    network.nodes.resize(options.nodes);
    for (int node = 0; node < options.nodes; ++node)
        network.nodes[node].id = std::to_string(node + 1);

    Pairs pairs = lay(network.nodes, options);
    if (options.directed)
        for (const auto& [from, to] : Pairs(pairs))
            pairs.emplace_back(to, from);
    std::sort(pairs.begin(), pairs.end());
    network.links.reserve(pairs.size());
    for (const auto& [from, to] : pairs)
        network.links.push_back({from, to, options.capacity});
    return network;
}

} // namespace trunkline
