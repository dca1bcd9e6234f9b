#include "core/bounds/any_route/simple_paths.h"

#include "core/bounds/any_route/link_graph.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

/// Depth-first search that enters only nodes from which the destination can still be reached, so that every
/// branch ends in a path.
class UnlistedPathSearch {
public:
    UnlistedPathSearch(const RoutedNetwork& network, int most)
        : network_(network), graph_(network), most_(most), onPath_(network.nodeCount) {}

    /// Unset if there are too many, or the search is too long.
    std::optional<std::vector<Route>> run() {
        for (int index = 0; index < std::ssize(network_.demands); ++index) {
            path_ = {.demand = index, .nodes = {network_.demands[index].from}};
            if (network_.demands[index].load > 0 && !extend())
                return std::nullopt;
        }
        return std::move(found_);
    }

private:
    /// Returns whether the search may go on.
    bool extend() {
        const RoutedDemand& demand = network_.demands[path_.demand];
        const int node = path_.nodes.back();
        if (node == demand.to) {
            const auto listed = std::span(network_.routes).subspan(demand.firstRoute, demand.routeCount);
            if (std::ranges::find(listed, path_.links, &Route::links) == listed.end())
                found_.push_back(path_);
            return std::ssize(found_) <= most_;
        }
        onPath_[node] = true;
        const std::vector<bool> useful = nodesThatReach(demand.to);
        for (const LinkStep& step : graph_.leaving(node)) {
            if (!useful[step.node])
                continue;
            path_.nodes.push_back(step.node);
            path_.links.push_back(step.link);
            if (stepsLeft_ < 0 || !extend())
                return false;
            path_.nodes.pop_back();
            path_.links.pop_back();
        }
        onPath_[node] = false;
        return stepsLeft_ >= 0;
    }

    /// Without touching the path so far.
    std::vector<bool> nodesThatReach(int destination) {
        std::vector<bool> reaches(onPath_.size());
        reaches[destination] = true;
        for (waiting_.assign(1, destination); !waiting_.empty();) {
            const std::span<const LinkStep> steps = graph_.entering(waiting_.back());
            waiting_.pop_back();
            stepsLeft_ -= 1 + std::ssize(steps);
            for (const LinkStep& step : steps) {
                if (!reaches[step.node] && !onPath_[step.node]) {
                    reaches[step.node] = true;
                    waiting_.push_back(step.node);
                }
            }
        }
        return reaches;
    }

    const RoutedNetwork& network_;
    LinkGraph graph_;
    int most_;
    std::int64_t stepsLeft_ = 10'000'000; ///< Counted rather than timed, so that the answer is repeatable.
    Route path_;
    std::vector<bool> onPath_;
    std::vector<int> waiting_;
    std::vector<Route> found_;
};

} // namespace

RoutedNetwork withAddedRoutes(const RoutedNetwork& network, const std::vector<Route>& added) {
    RoutedNetwork wider = network;
    wider.routes.clear();
    auto next = added.begin();
    for (int index = 0; index < std::ssize(wider.demands); ++index) {
        RoutedDemand& demand = wider.demands[index];
        const auto listed = network.routes.begin() + demand.firstRoute;
        demand.firstRoute = static_cast<int>(wider.routes.size());
        wider.routes.insert(wider.routes.end(), listed, listed + demand.routeCount);
        for (; next != added.end() && next->demand == index; ++next, ++demand.routeCount)
            wider.routes.push_back(*next);
    }
    for (RoutedLink& link : wider.links)
        link.routes.clear();
    for (int route = 0; route < std::ssize(wider.routes); ++route)
        for (const int link : wider.routes[route].links)
            wider.links[link].routes.push_back(route);
    return wider;
}

bool listsEveryPath(const RoutedNetwork& network) {
    return UnlistedPathSearch(network, 0).run().has_value();
}

std::optional<RoutedNetwork> withEveryPath(const RoutedNetwork& network, int mostAdded) {
    const std::optional<std::vector<Route>> added = UnlistedPathSearch(network, mostAdded).run();
    return added ? std::optional(withAddedRoutes(network, *added)) : std::nullopt;
}

RoutedNetwork withARouteForEachDemand(const RoutedNetwork& network) {
    const LinkGraph graph(network);
    const std::vector<double> lengths(network.links.size());
    std::map<int, PathTree> trees;
    std::vector<Route> added;
    for (int index = 0; index < std::ssize(network.demands); ++index) {
        const RoutedDemand& demand = network.demands[index];
        if (demand.routeCount > 0 || demand.load <= 0)
            continue;
        if (!trees.contains(demand.from))
            trees[demand.from] = graph.shortestFrom(demand.from, lengths);
        if (const PathTree& tree = trees[demand.from]; tree.reaches(demand.to))
            added.push_back(tree.routeTo(demand.to, index));
    }
    return withAddedRoutes(network, added);
}

} // namespace trunkline
