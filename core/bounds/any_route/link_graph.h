#pragma once

#include "core/routes/routed_network.h"

#include <memory>
#include <span>
#include <vector>

namespace trunkline {

/// A step along a link, to or from `node`.
struct LinkStep {
    int node = 0;
    int link = 0;
};

/// The shortest paths from one node to all others. Among equally short ones, those of fewest links.
struct PathTree {
    int source = 0;
    std::vector<double> distance; ///< Infinite where there is no path.
    std::vector<LinkStep> from;   ///< For each node that is reached, the step before it.

    bool reaches(int node) const;

    /// The path to a node that is reached, as a route of this demand.
    Route routeTo(int node, int demand) const;
};

/// The links that have circuits, in each direction in which a call may use them.
class LinkGraph {
public:
    explicit LinkGraph(const RoutedNetwork& network);
    ~LinkGraph();

    std::span<const LinkStep> leaving(int node) const { return leaving_[node]; }
    std::span<const LinkStep> entering(int node) const { return entering_[node]; }

    /// By Dijkstra's algorithm, for a length on each link, none of them negative.
    PathTree shortestFrom(int source, std::span<const double> lengths) const;

private:
    struct Arcs;

    std::unique_ptr<Arcs> arcs_;
    std::vector<std::vector<LinkStep>> leaving_;
    std::vector<std::vector<LinkStep>> entering_;
};

} // namespace trunkline
