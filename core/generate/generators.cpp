#include "core/generate/generators.h"

#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>
#include <random>
#include <set>

namespace trunkline {
namespace {

using Pairs = std::vector<std::pair<int, int>>;

constexpr double spacing = 160; // Between neighbours on the canvas.

void require(bool met, const std::string& message) {
    if (!met)
        throw InputError(message);
}

/// In (0, 1). The standard's distributions differ between libraries; its engines do not.
double uniform(std::mt19937_64& random) {
    return (static_cast<double>(random() >> 12) + 0.5) * 0x1p-52;
}

/// To twelve figures, so that 9 × 1.1 is 9.9 in the tables and the file.
double tidied(double value) {
    char text[32];
    const char* end = std::to_chars(text, std::end(text), value, std::chars_format::scientific, 11).ptr;
    std::from_chars(text, end, value);
    return value;
}

void checkLinkCount(double count) {
    require(count <= limits::routes, "the network would have " + groupedText(std::llround(count)) +
                                         " links, and the limit is " + countText(limits::routes, "route"));
}

Position rounded(double x, double y) {
    return {std::round(x) + 0.0, std::round(y) + 0.0};
}

double radiusFor(int count) {
    return std::max(200.0, 0.6 * spacing * count / (2 * std::numbers::pi));
}

/// Clockwise from the top.
void placeOnCircle(std::span<Node> nodes, double radius, double turn = 0) {
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        const double angle = 2 * std::numbers::pi * (index + turn) / nodes.size();
        nodes[index].position = rounded(radius * std::sin(angle), -radius * std::cos(angle));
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
        nodes[node].position = {spacing * (node % columns), spacing * row};
        if (node % columns > 0)
            pairs.emplace_back(node - 1, node);
        if (row > 0)
            pairs.emplace_back(node - columns, node);
    }
    return pairs;
}

/// Scattered nodes, each joined to its nearest predecessor; then further links, mostly between near nodes.
Pairs layRandom(std::vector<Node>& nodes, double degree, std::uint64_t seed) {
    const int count = static_cast<int>(nodes.size());
    const double wanted = std::round(std::min(degree, count - 1.0) * count / 2);
    checkLinkCount(2 * wanted);
    std::mt19937_64 random(seed);
    const auto distance = [&](int node, int other) {
        const double x = nodes[node].position->x - nodes[other].position->x;
        const double y = nodes[node].position->y - nodes[other].position->y;
        return x * x + y * y;
    };

    std::set<std::pair<int, int>> pairs;
    const double side = spacing * std::sqrt(count);
    for (int node = 0; node < count; ++node) {
        int nearest = 0;
        for (int attempt = 0; attempt < 20; ++attempt) {
            const double x = 1.25 * side * uniform(random);
            nodes[node].position = rounded(x, side * uniform(random));
            for (int other = 0; other < node; ++other)
                if (distance(node, other) < distance(node, nearest))
                    nearest = other;
            if (node == 0 || distance(node, nearest) > 0.4 * spacing * spacing)
                break;
        }
        if (node > 0)
            pairs.emplace(nearest, node);
    }
    for (int node = 0; static_cast<double>(pairs.size()) < wanted; node = (node + 1) % count) {
        std::optional<int> best;
        double shortest = INFINITY;
        for (int other = 0; other < count; ++other) {
            const double length = distance(node, other) * (1 + 2 * uniform(random));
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
        require(options.columns >= 0, "a grid cannot have " + countText(options.columns, "column"));
        return layGrid(nodes,
                       options.columns > 0 ? options.columns : static_cast<int>(std::ceil(std::sqrt(count))));
    case Topology::Random:
        require(options.degree >= 1, "the mean degree must be at least 1");
        return layRandom(nodes, options.degree, options.seed);
    case Topology::Hub: {
        require(options.hubs >= 1 && options.hubs < count,
                "there must be from 1 to " + countText(count - 1, "hub"));
        const double inner = options.hubs > 1 ? 35.0 * options.hubs : 0;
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

/// Counts links on shortest paths, over the links that have circuits or, where none has any yet, over all.
class HopCounter {
public:
    explicit HopCounter(const Network& network)
        : neighbours_(network.nodes.size()), mass_(network.nodes.size()) {
        for (const Link& link : network.links)
            circuits_ += link.enabled ? link.capacity : 0;
        for (const Link& link : network.links) {
            if (!link.enabled || (link.capacity == 0 && circuits_ > 0))
                continue;
            neighbours_[link.from].push_back(link.to);
            if (!network.directed)
                neighbours_[link.to].push_back(link.from);
            for (const int end : {link.from, link.to})
                mass_[end] += std::max(link.capacity, 1);
        }
    }

    /// 0 for the source itself and for nodes out of reach.
    std::vector<int> from(int source) const {
        std::vector<int> hops(neighbours_.size());
        std::vector<int> queue{source};
        for (std::size_t next = 0; next < queue.size(); ++next)
            for (const int node : neighbours_[queue[next]])
                if (node != source && hops[node] == 0) {
                    hops[node] = hops[queue[next]] + 1;
                    queue.push_back(node);
                }
        return hops;
    }

    bool adjacent(int from, int to) const { return std::ranges::count(neighbours_[from], to) > 0; }
    double circuits() const { return circuits_; }
    double mass(int node) const { return mass_[node]; }

private:
    std::vector<std::vector<int>> neighbours_;
    std::vector<double> mass_;
    double circuits_ = 0;
};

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

std::span<const Generator<TrafficModel>> trafficCatalogue() {
    static constexpr Generator<TrafficModel> rows[] = {
        {TrafficModel::Uniform, "uniform", "Uniform", "The same load between every pair of nodes."},
        {TrafficModel::Gravity, "gravity", "Gravity",
         "Loads follow the product of the circuits at the two ends."},
        {TrafficModel::Random, "random", "Random",
         "Loads are drawn evenly between nothing and twice the mean."},
    };
    return rows;
}

Network generateTopology(const TopologyOptions& options) {
    require(options.nodes >= 2 && options.nodes <= limits::nodes,
            "there must be from 2 to " + countText(limits::nodes, "node"));
    require(options.capacity >= 0 && options.capacity <= limits::circuits,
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

void generateTraffic(Network& network, const TrafficOptions& options) {
    const HopCounter counter(network);
    std::mt19937_64 random(options.seed);
    std::vector<Demand> demands;
    double total = 0;
    double circuitsNeeded = 0;
    for (int from = 0; from < std::ssize(network.nodes); ++from) {
        const std::vector<int> hops = counter.from(from);
        for (int to = network.directed ? 0 : from + 1; to < std::ssize(hops); ++to) {
            if (hops[to] == 0)
                continue;
            const double weight = options.model == TrafficModel::Gravity
                                      ? counter.mass(from) * counter.mass(to)
                                  : options.model == TrafficModel::Random ? uniform(random)
                                                                          : 1;
            demands.push_back({from, to, weight});
            total += weight;
            circuitsNeeded += weight * hops[to];
        }
        require(std::ssize(demands) <= limits::routes,
                "a demand for each pair of nodes is over the limit of " + countText(limits::routes, "route"));
    }

    // Without circuits to go by, a pair is offered one erlang on average.
    const double load =
        options.load.value_or(counter.circuits() > 0 ? 0.9 * counter.circuits() * total / circuitsNeeded
                                                     : static_cast<double>(demands.size()));
    const double totalRate = options.rate ? *options.rate * demands.size() : load * network.serviceRate;
    require(totalRate >= 0 && totalRate <= limits::magnitude,
            "the rates must add up to between 0 and " + exactText(limits::magnitude));
    for (Demand& demand : demands)
        demand.rate = tidied(demand.rate / total * totalRate);
    network.demands = std::move(demands);
    extendRouting(network);
}

void scaleTraffic(Network& network, double factor) {
    require(factor >= 0 && std::isfinite(factor),
            "the factor on the traffic must be a number from 0 upwards");
    for (const Demand& demand : network.demands)
        if (demand.rate * factor > limits::magnitude)
            throw InputError("the factor makes a rate larger than " + exactText(limits::magnitude));
    for (Demand& demand : network.demands)
        demand.rate = factor == 1 ? demand.rate : tidied(demand.rate * factor);
}

bool extendRouting(Network& network) {
    if (network.routing.kind != RoutingRule::Kind::TwoLink)
        return false;
    const HopCounter counter(network);
    std::vector<std::vector<int>> targets(network.nodes.size());
    for (const Demand& demand : network.demands)
        if (!demand.routes && demand.rate > 0 && !counter.adjacent(demand.from, demand.to))
            targets[demand.from].push_back(demand.to);
    for (int from = 0; from < std::ssize(targets); ++from) {
        if (targets[from].empty())
            continue;
        const std::vector<int> hops = counter.from(from);
        if (std::any_of(targets[from].begin(), targets[from].end(), [&](int to) { return hops[to] > 2; })) {
            network.routing.kind = RoutingRule::Kind::Shortest;
            return true;
        }
    }
    return false;
}

} // namespace trunkline
