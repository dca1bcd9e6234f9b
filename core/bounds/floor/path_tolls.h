#pragma once

#include "core/bounds/floor/possible_routes.h"
#include "core/lp/sparse_program.h"

#include <map>
#include <optional>

namespace trunkline {

/// What the floor's multipliers charge a demand for any path: a toll for each pool of links that the path
/// enters, however many of its links it takes. Finding the cheapest is the pricing step of column generation.
class PathTolls {
public:
    /// `routed` must outlive the tolls.
    explicit PathTolls(const RoutedNetwork& routed);

    void chargeEveryDemand(int link, double toll) { common_[link] += toll; }

    /// The `column` of each value is a demand, which pays the value times the multiplier.
    void charge(const std::vector<int>& pool, std::span<const Term> values, double multiplier);

    struct Cheapest {
        double toll = 0;            ///< No path pays less.
        std::optional<Route> route; ///< One that pays just that, if the search found it.
    };

    /// Looks only for paths that pay less than `toBeat`.
    Cheapest cheapest(int demand, double toBeat) const;

private:
    const RoutedNetwork& routed_;
    std::vector<std::vector<Hop>> hops_;
    std::vector<double> common_; ///< For each link.
    std::map<std::vector<int>, int> numberOfPool_;
    std::vector<std::vector<int>> pools_;
    std::vector<std::vector<Term>> tolls_; ///< For each demand. Each `column` is a pool, and may recur.
};

} // namespace trunkline
