#include "core/routes/path_finder.h"

#include <algorithm>
#include <limits>
#include <set>

namespace trunkline {
namespace {

constexpr int unreachable = std::numeric_limits<int>::max();

struct Shorter {
    bool operator()(const Path& a, const Path& b) const {
        return a.size() != b.size() ? a.size() < b.size() : a < b;
    }
};

bool contains(const std::vector<int>& nodes, int node) {
    return std::ranges::find(nodes, node) != nodes.end();
}

} // namespace

PathFinder::PathFinder(const Network& network)
    : leaving_(network.nodes.size()), entering_(network.nodes.size()), visitedIn_(network.nodes.size()),
      cameFrom_(network.nodes.size()) {
    const auto addArc = [&](int from, int to, int link) {
        leaving_[from].push_back({to, link});
        entering_[to].push_back(from);
    };
    for (int index = 0; index < std::ssize(network.links); ++index) {
        const Link& link = network.links[index];
        if (!link.enabled || link.capacity == 0)
            continue;
        addArc(link.from, link.to, index);
        if (!network.directed)
            addArc(link.to, link.from, index);
    }
    for (std::vector<Arc>& arcs : leaving_)
        std::ranges::sort(arcs, {}, &Arc::node);
}

std::optional<int> PathFinder::linkBetween(int from, int to) const {
    const auto arc = std::ranges::lower_bound(leaving_[from], to, {}, &Arc::node);
    return arc != leaving_[from].end() && arc->node == to ? std::optional(arc->link) : std::nullopt;
}

std::vector<Path> PathFinder::twoLinkPaths(int from, int to) const {
    std::vector<Path> paths;
    if (linkBetween(from, to))
        paths.push_back({from, to});
    for (const Arc& arc : leaving_[from])
        if (linkBetween(arc.node, to))
            paths.push_back({from, arc.node, to});
    return paths;
}

std::vector<Path> PathFinder::shortestPaths(int from, int to, int count, const std::stop_token& stop) {
    measureHopsTo(to);
    std::vector<Path> paths;
    std::set<Path, Shorter> candidates;
    if (std::optional<Path> shortest = extend({from}, {}))
        candidates.insert(std::move(*shortest));

    while (!candidates.empty()) {
        paths.push_back(std::move(candidates.extract(candidates.begin()).value()));
        if (std::ssize(paths) == count || stop.stop_requested())
            break;
        // Branch off the newest path at each of its nodes, in a way that no earlier path did.
        const Path& newest = paths.back();
        for (auto spur = newest.begin() + 1; spur != newest.end(); ++spur) {
            Path root(newest.begin(), spur);
            std::vector<int> taken;
            for (const Path& path : paths)
                if (path.size() > root.size() && std::equal(root.begin(), root.end(), path.begin()))
                    taken.push_back(path[root.size()]);
            if (std::optional<Path> branch = extend(std::move(root), taken))
                candidates.insert(std::move(*branch));
        }
    }
    return paths;
}

void PathFinder::measureHopsTo(int destination) {
    if (destination == destination_)
        return;
    destination_ = destination;
    hops_.assign(leaving_.size(), unreachable);
    hops_[destination] = 0;
    std::vector<int> queue{destination};
    for (std::size_t head = 0; head < queue.size(); ++head) {
        for (const int node : entering_[queue[head]]) {
            if (hops_[node] == unreachable) {
                hops_[node] = hops_[queue[head]] + 1;
                queue.push_back(node);
            }
        }
    }
}

// Walking downhill in hops is optimal unless the root stands in the way; only then is a search needed.
std::optional<Path> PathFinder::extend(Path root, const std::vector<int>& bannedNext) {
    ++search_;
    for (const int node : root)
        visitedIn_[node] = search_;

    Path path = root;
    while (path.back() != destination_) {
        const bool atSpur = path.size() == root.size();
        std::optional<int> next;
        for (const Arc& arc : leaving_[path.back()]) {
            const bool open = visitedIn_[arc.node] != search_ && !(atSpur && contains(bannedNext, arc.node));
            if (open && hops_[arc.node] < (next ? hops_[*next] : atSpur ? unreachable : hops_[path.back()]))
                next = arc.node;
        }
        if (!next)
            return atSpur ? std::nullopt : searchAround(std::move(root), bannedNext);
        path.push_back(*next);
    }
    return path;
}

std::optional<Path> PathFinder::searchAround(Path root, const std::vector<int>& bannedNext) {
    const int spur = root.back();
    std::vector<int> queue{spur};
    for (std::size_t head = 0; head < queue.size() && visitedIn_[destination_] != search_; ++head) {
        for (const Arc& arc : leaving_[queue[head]]) {
            if (visitedIn_[arc.node] == search_ || (head == 0 && contains(bannedNext, arc.node)))
                continue;
            visitedIn_[arc.node] = search_;
            cameFrom_[arc.node] = queue[head];
            queue.push_back(arc.node);
        }
    }
    if (visitedIn_[destination_] != search_)
        return std::nullopt;
    const auto rootLength = std::ssize(root);
    for (int node = destination_; node != spur; node = cameFrom_[node])
        root.push_back(node);
    std::reverse(root.begin() + rootLength, root.end());
    return root;
}

} // namespace trunkline
