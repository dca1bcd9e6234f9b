#include "core/bounds/floor/path_costs.h"

#include <algorithm>
#include <queue>
#include <tuple>

namespace trunkline {
namespace {

/// One demand's costs. Those of single links simply add up.
struct DemandCosts {
    std::vector<double> ofLink;
    std::vector<double> ofPool;
    std::vector<std::vector<int>> poolsAt; ///< For each link, the larger pools that it is in.
};

/// Dijkstra's algorithm with several labels at a node, since a dearer way there may have paid for pools that
/// are still ahead.
class LabelSearch {
public:
    LabelSearch(const LinkGraph& graph, int nodeCount, const DemandCosts& costs)
        : graph_(graph), costs_(costs), settled_(nodeCount) {}

    PathCosts::Cheapest run(int from, int to, double toBeat, int mostLabels) {
        offer({.node = from});
        for (int room = mostLabels; !waiting_.empty(); --room) {
            const auto [cost, hopCount, index] = waiting_.top();
            waiting_.pop();
            if (labels_[index].node == to)
                return {cost, routeOf(index)};
            if (room == 0)
                return {cost};
            if (isDominated(labels_[index]))
                continue;
            settled_[labels_[index].node].push_back(index);
            for (const LinkStep& hop : graph_.leaving(labels_[index].node))
                if (Label next = extended(index, hop); next.cost < toBeat && !visits(index, hop.node))
                    offer(std::move(next));
        }
        return {toBeat};
    }

private:
    /// A path from the source.
    struct Label {
        int node = 0;
        int previous = -1; ///< The label that it extends,
        int link = -1;     ///< and by which link.
        int hopCount = 0;
        double cost = 0;
        std::vector<int> paid; ///< Pools, in rising order.
    };
    using Entry = std::tuple<double, int, int>; ///< A label's cost, hops and number.

    void offer(Label label) {
        waiting_.emplace(label.cost, label.hopCount, static_cast<int>(labels_.size()));
        labels_.push_back(std::move(label));
    }

    Label extended(int index, const LinkStep& hop) const {
        const Label& label = labels_[index];
        Label next{hop.node,  index, hop.link, label.hopCount + 1, label.cost + costs_.ofLink[hop.link],
                   label.paid};
        for (const int pool : costs_.poolsAt[hop.link]) {
            if (const auto place = std::ranges::lower_bound(next.paid, pool);
                place == next.paid.end() || *place != pool) {
                next.paid.insert(place, pool);
                next.cost += costs_.ofPool[pool];
            }
        }
        return next;
    }

    /// Whether another way to its node is no dearer, even after paying for all of this one's pools.
    bool isDominated(const Label& label) const {
        return std::ranges::any_of(settled_[label.node], [&](int index) {
            const Label& other = labels_[index];
            double cost = other.cost;
            for (const int pool : label.paid)
                cost += std::ranges::binary_search(other.paid, pool) ? 0 : costs_.ofPool[pool];
            return cost <= label.cost;
        });
    }

    bool visits(int index, int node) const {
        while (index >= 0 && labels_[index].node != node)
            index = labels_[index].previous;
        return index >= 0;
    }

    Route routeOf(int index) const {
        Route route;
        for (; index >= 0; index = labels_[index].previous) {
            route.nodes.insert(route.nodes.begin(), labels_[index].node);
            if (labels_[index].link >= 0)
                route.links.insert(route.links.begin(), labels_[index].link);
        }
        return route;
    }

    const LinkGraph& graph_;
    const DemandCosts& costs_;
    std::vector<Label> labels_;
    std::vector<std::vector<int>> settled_; ///< For each node.
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> waiting_;
};

} // namespace

PathCosts::PathCosts(const RoutedNetwork& routed)
    : routed_(routed), graph_(routed), common_(routed.links.size()), costs_(routed.demands.size()) {}

void PathCosts::add(const std::vector<int>& pool, std::span<const Term> weights, double multiplier) {
    const auto [entry, isNew] = numberOfPool_.try_emplace(pool, static_cast<int>(pools_.size()));
    if (isNew)
        pools_.push_back(pool);
    for (const auto [demand, weight] : weights)
        costs_[demand].push_back({entry->second, multiplier * weight});
}

PathCosts::Cheapest PathCosts::cheapest(int demand, double toBeat, int mostLabels) const {
    DemandCosts costs{common_, std::vector<double>(pools_.size()),
                      std::vector<std::vector<int>>(common_.size())};
    for (const auto [pool, cost] : costs_[demand])
        costs.ofPool[pool] += cost;
    for (int pool = 0; pool < std::ssize(pools_); ++pool) {
        if (pools_[pool].size() == 1)
            costs.ofLink[pools_[pool].front()] += costs.ofPool[pool];
        else if (costs.ofPool[pool] > 0)
            for (const int link : pools_[pool])
                costs.poolsAt[link].push_back(pool);
    }
    Cheapest found = LabelSearch(graph_, routed_.nodeCount, costs)
                         .run(routed_.demands[demand].from, routed_.demands[demand].to, toBeat, mostLabels);
    if (found.route)
        found.route->demand = demand;
    return found;
}

} // namespace trunkline
