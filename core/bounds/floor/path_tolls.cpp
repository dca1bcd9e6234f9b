#include "core/bounds/floor/path_tolls.h"

#include <algorithm>
#include <queue>
#include <tuple>

namespace trunkline {
namespace {

/// The problem is NP-hard. After so many labels for each node, the least toll still open has to serve.
constexpr int mostLabelsForANode = 60;

/// One demand's tolls. Those of single links simply add up.
struct Tariff {
    std::vector<double> ofLink;
    std::vector<double> ofPool;
    std::vector<std::vector<int>> poolsAt; ///< For each link, the larger pools that charge for it.
};

/// Dijkstra's algorithm with several labels at a node, since a dearer way there may have paid for pools that
/// are still ahead.
class LabelSearch {
public:
    LabelSearch(const std::vector<std::vector<Hop>>& hops, const Tariff& tariff)
        : hops_(hops), tariff_(tariff), settled_(hops.size()) {}

    PathTolls::Cheapest run(int from, int to, double toBeat) {
        offer({.node = from});
        for (auto room = mostLabelsForANode * std::ssize(hops_); !waiting_.empty(); --room) {
            const auto [toll, hopCount, index] = waiting_.top();
            waiting_.pop();
            if (labels_[index].node == to)
                return {toll, routeOf(index)};
            if (room == 0)
                return {toll};
            if (isDominated(labels_[index]))
                continue;
            settled_[labels_[index].node].push_back(index);
            for (const Hop& hop : hops_[labels_[index].node])
                if (Label next = extended(index, hop); next.toll < toBeat && !visits(index, hop.to))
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
        double toll = 0;
        std::vector<int> paid; ///< Pools, in rising order.
    };
    using Entry = std::tuple<double, int, int>; ///< A label's toll, hops and number.

    void offer(Label label) {
        waiting_.emplace(label.toll, label.hopCount, static_cast<int>(labels_.size()));
        labels_.push_back(std::move(label));
    }

    Label extended(int index, const Hop& hop) const {
        const Label& label = labels_[index];
        Label next{hop.to,    index, hop.link, label.hopCount + 1, label.toll + tariff_.ofLink[hop.link],
                   label.paid};
        for (const int pool : tariff_.poolsAt[hop.link]) {
            if (const auto place = std::ranges::lower_bound(next.paid, pool);
                place == next.paid.end() || *place != pool) {
                next.paid.insert(place, pool);
                next.toll += tariff_.ofPool[pool];
            }
        }
        return next;
    }

    /// Whether another way to its node is no dearer, even after paying for all of this one's pools.
    bool isDominated(const Label& label) const {
        return std::ranges::any_of(settled_[label.node], [&](int index) {
            const Label& other = labels_[index];
            double toll = other.toll;
            for (const int pool : label.paid)
                toll += std::ranges::binary_search(other.paid, pool) ? 0 : tariff_.ofPool[pool];
            return toll <= label.toll;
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

    const std::vector<std::vector<Hop>>& hops_;
    const Tariff& tariff_;
    std::vector<Label> labels_;
    std::vector<std::vector<int>> settled_; ///< For each node.
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> waiting_;
};

} // namespace

PathTolls::PathTolls(const RoutedNetwork& routed)
    : routed_(routed), hops_(hopsOf(routed)), common_(routed.links.size()), tolls_(routed.demands.size()) {}

void PathTolls::charge(const std::vector<int>& pool, std::span<const Term> values, double multiplier) {
    const auto [entry, isNew] = numberOfPool_.try_emplace(pool, static_cast<int>(pools_.size()));
    if (isNew)
        pools_.push_back(pool);
    for (const auto [demand, value] : values)
        tolls_[demand].push_back({entry->second, multiplier * value});
}

PathTolls::Cheapest PathTolls::cheapest(int demand, double toBeat) const {
    Tariff tariff{common_, std::vector<double>(pools_.size()), std::vector<std::vector<int>>(common_.size())};
    for (const auto [pool, toll] : tolls_[demand])
        tariff.ofPool[pool] += toll;
    for (int pool = 0; pool < std::ssize(pools_); ++pool) {
        if (pools_[pool].size() == 1)
            tariff.ofLink[pools_[pool].front()] += tariff.ofPool[pool];
        else if (tariff.ofPool[pool] > 0)
            for (const int link : pools_[pool])
                tariff.poolsAt[link].push_back(pool);
    }
    Cheapest found =
        LabelSearch(hops_, tariff).run(routed_.demands[demand].from, routed_.demands[demand].to, toBeat);
    if (found.route)
        found.route->demand = demand;
    return found;
}

} // namespace trunkline
