#pragma once

#include "core/model/network.h"

#include <optional>
#include <stop_token>
#include <vector>

namespace trunkline {

/// Finds paths over the links that can carry a call. Paths with fewer links come first, then node order
/// decides.
class PathFinder {
public:
    explicit PathFinder(const Network& network);

    /// The usable link from one node to the next.
    std::optional<int> linkBetween(int from, int to) const;

    /// The direct link, then every path through one other node.
    std::vector<Path> twoLinkPaths(int from, int to) const;

    /// Up to `count` loop-free paths, by Yen's algorithm. Calls for the same destination in a row share work.
    std::vector<Path> shortestPaths(int from, int to, int count, const std::stop_token& stop = {});

private:
    struct Arc {
        int node = 0;
        int link = 0;
    };

    void measureHopsTo(int destination);
    std::optional<Path> extend(Path root, const std::vector<int>& bannedNext);
    std::optional<Path> searchAround(Path root, const std::vector<int>& bannedNext);

    std::vector<std::vector<Arc>> leaving_; ///< Sorted by node.
    std::vector<std::vector<int>> entering_;

    int destination_ = -1;
    std::vector<int> hops_;

    std::vector<long> visitedIn_; ///< The number of the last search that reached each node.
    std::vector<int> cameFrom_;
    long search_ = 0;
};

} // namespace trunkline
