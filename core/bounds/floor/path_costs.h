#pragma once

#include "core/bounds/any_route/link_graph.h"
#include "core/lp/sparse_program.h"

#include <map>
#include <optional>

namespace trunkline {

/// What any path costs a demand at the floor's multipliers. It pays once for each pool that it enters,
/// however many of its links it takes. Finding the cheapest is the pricing step of column generation.
class PathCosts {
public:
    /// `routed` must outlive it.
    explicit PathCosts(const RoutedNetwork& routed);

    void addForEveryDemand(int link, double cost) { common_[link] += cost; }

    /// The `column` of each weight is a demand, which pays the weight times the multiplier.
    void add(const std::vector<int>& pool, std::span<const Term> weights, double multiplier);

    struct Cheapest {
        double cost = 0;            ///< No path pays less.
        std::optional<Route> route; ///< One that pays just that, if the search found it.
    };

    /// Looks only for paths that pay less than `toBeat`. The problem is NP-hard, so after `mostLabels` the
    /// least cost that is still open has to serve.
    Cheapest cheapest(int demand, double toBeat, int mostLabels) const;

private:
    const RoutedNetwork& routed_;
    LinkGraph graph_;
    std::vector<double> common_; ///< For each link.
    std::map<std::vector<int>, int> numberOfPool_;
    std::vector<std::vector<int>> pools_;
    std::vector<std::vector<Term>> costs_; ///< For each demand. Each `column` is a pool, and may recur.
};

} // namespace trunkline
