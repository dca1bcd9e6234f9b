#pragma once

#include "core/model/network.h"

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace trunkline {

/// Some of a network's links as arcs between its nodes, with Boost.Graph's searches over them. Those headers
/// are slow to compile, so only graph.cpp includes them.
///
/// Paths are ordered by their length where links have one, then by their number of links, and then by their
/// nodes' numbers, read from the start.
class Graph {
public:
    /// A whole number that orders paths by length and then by links. Without lengths it counts the links.
    using Distance = std::int64_t;
    static constexpr Distance unreachable = std::numeric_limits<Distance>::max();

    struct Arc {
        int from = 0;
        int to = 0;
        int link = 0;
        Distance distance = 1;
    };

    enum class Direction {
        OfCalls, ///< As listed, and back too where links are shared.
        Ignored, ///< Both ways.
    };

    /// Takes the links that `includes` accepts. `lengths` has one for each of the network's links, or none.
    Graph(const Network& network, Direction direction, const std::function<bool(const Link&)>& includes,
          std::span<const double> lengths = {});

    /// With every arc turned round.
    Graph reversed() const;

    int nodeCount() const { return static_cast<int>(firstArc_.size()) - 1; }

    /// In the order of the nodes that they lead to.
    std::span<const Arc> leaving(int node) const {
        return {arcs_.data() + firstArc_[node], arcs_.data() + firstArc_[node + 1]};
    }

    /// Null where there is none.
    const Arc* arcBetween(int from, int to) const;

    /// By breadth-first search or, with lengths, by Dijkstra's algorithm.
    std::vector<Distance> distancesFrom(int source) const;

    /// The sources, then every node that can be reached from them, in breadth-first order.
    std::vector<int> reachedFrom(std::span<const int> sources) const;

    /// The first of the loop-free paths to `to` that start with `root` and go on by one of `firstArcs`, which
    /// leave the root's last node, in order.
    std::optional<Path> shortestPath(Path root, std::span<const Arc> firstArcs, int to) const;

    /// The nodes of each connected component, in rising order. Needs Direction::Ignored.
    std::vector<std::vector<int>> components() const;

    /// The arcs that are the only connection between their two sides. Needs Direction::Ignored.
    std::vector<Arc> bridgeArcs() const;

private:
    struct Adjacency;

    Graph() = default;
    void adopt(int nodeCount, std::vector<Arc> arcs);

    std::vector<Arc> arcs_;
    std::vector<int> firstArc_;
    bool hasLengths_ = false;
    std::shared_ptr<const Adjacency> adjacency_;
};

inline bool anyLink(const Link&) {
    return true;
}

/// The links that can carry calls and whose loss, together with the link in the other direction, splits the
/// network. In rising order.
std::vector<int> bridges(const Network& network);

} // namespace trunkline
