#pragma once

#include "core/bounds/cutting_planes/cutting_planes.h"
#include "core/pools/tightest_cuts.h"

namespace trunkline {

/// What a relaxation knows about a link.
enum class LinkModel {
    Capacity, ///< It carries at most C, as in `maxflow`.
    Chain,    ///< Its occupancy is a chain with one class for each demand.
};

/// A relaxation to which routes can be added between solves: the restricted master of column generation.
///
/// A call takes one route at most, so all the routes of a demand through a link can be one class, offered the
/// demand's load. That is no looser than a class for each route, and its classes do not multiply with the
/// paths.
class DemandRelaxation {
public:
    /// One class of one of the relaxation's links, pooled or not.
    struct Place {
        int link = 0;
        int callClass = 0;
    };
    struct Demand {
        int index = 0;              ///< In the network.
        std::vector<Place> onLinks; ///< Where its routes so far go.
        std::vector<Place> onCuts;
        std::vector<std::vector<int>> routes; ///< The links of each.
    };

    /// Starts with the network's routes. A demand without one is left out for good.
    DemandRelaxation(const RoutedNetwork& network, LinkModel model, std::vector<Pool> cuts);

    /// Adds a route for `demands()[demand]`. Returns false if it was there already.
    bool addRoute(int demand, const std::vector<int>& links);

    /// No demand may carry more than this share of its load, though all of it is still offered to the links.
    void limitShare(double share);

    /// For the routes so far, going on from the last solve.
    SolvedRelaxation solve(double tolerance, const Budget& budget);

    const RoutedNetwork& network() const { return network_; }
    LinkModel model() const { return model_; }
    const std::vector<Pool>& cuts() const { return cuts_; }
    const std::vector<Demand>& demands() const { return demands_; }
    const Relaxation& relaxation() const { return relaxation_; }

private:
    Relaxation::Class& classOn(int link, Demand& demand);
    void prepareLinks();
    void prepareLimits();

    const RoutedNetwork& network_;
    LinkModel model_;
    std::vector<Pool> cuts_;
    std::vector<Demand> demands_; ///< In step with the relaxation's.
    Relaxation relaxation_;
    double share_ = 1;
    std::shared_ptr<const WarmStart> warmStart_;
};

} // namespace trunkline
