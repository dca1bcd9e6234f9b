#pragma once

#include "core/bounds/relaxation/link_region.h"
#include "core/link/one_link.h"
#include "core/lp/linear_program.h"
#include "core/pools/pool.h"

#include <memory>
#include <optional>
#include <vector>

namespace trunkline {

/// Maximise Σ reward z over mean flows z, where no demand carries more than it offers and the flows on each
/// link lie in that link's region. The bounds differ in how they group flows into classes, and in the
/// regions.
struct Relaxation {
    struct Flow {
        int route = 0;
        double reward = 0;
        double most = 0; ///< The smaller of the route's load and its narrowest link.
        double load = 0;
        bool firstChoice = false;
    };
    struct Demand {
        double load = 0;
        std::vector<int> flows;
    };
    struct Class {
        double load = 0;
        std::vector<int> flows;
    };
    struct Link {
        std::vector<Class> classes;
        std::unique_ptr<LinkRegion> region;
        std::optional<int> chainCapacity; ///< Unset where the link takes a steady fluid.
        std::optional<Pool> pool;         ///< Set for a pool. Pools are many and wide, and few of them bind.

        std::vector<double> classFlows(std::span<const double> flows) const;
        std::vector<CallClass> callClasses(std::span<const double> multipliers) const; ///< As their rewards.
    };

    std::vector<Flow> flows;
    std::vector<Demand> demands; ///< A flow belongs to one at most.
    std::vector<Link> links;     ///< The network's, in order, then any pools. An idle one has no region.
    std::vector<std::vector<Term>> balances; ///< Σ terms = 0, with coefficients of ±1.

    static constexpr int noFlow = -1;
    std::vector<int> carriedFlow;  ///< For each route, the flow z; noFlow where its demand offers no load.
    std::vector<int> admittedFlow; ///< Likewise the flow a p, which only `third` tells from z.

    double reward(std::span<const double> flowValues) const;
    std::vector<double> acceptances(std::span<const double> flowValues) const; ///< p for each route.

    /// The flows, counted once on each of their links but not on pools: the work of one pass over a master.
    int termCount() const;
    int classCount() const; ///< Likewise.
};

/// Each throws InputError for traffic for which it is not proved. Max-flow takes any, and counts its flows in
/// circuits.
Relaxation maxFlowRelaxation(const RoutedNetwork& network);
Relaxation firstOrderRelaxation(const RoutedNetwork& network);
Relaxation secondOrderRelaxation(const RoutedNetwork& network);
Relaxation kellyRelaxation(const RoutedNetwork& network);
Relaxation thirdOrderRelaxation(const RoutedNetwork& network);
Relaxation tiedRelaxation(const RoutedNetwork& network);

/// `tied`, and the tightest cuts.
Relaxation pooledRelaxation(const RoutedNetwork& network, const Budget& budget);

/// `tied` with one class on a link for all the routes of a demand. A call takes one route at most, so that is
/// no looser, and the classes do not multiply with the paths.
Relaxation demandRelaxation(const RoutedNetwork& network);

/// The flows and the demands alone, for calls of one kind.
Relaxation withoutLinks(const RoutedNetwork& network);

/// Adds a link or a pool whose chain has a class for each user. Those calls hold at least one of its
/// circuits, so they can do no better than on a single link of them all.
void addPool(Relaxation& relaxation, const Pool& pool, std::span<const PoolUser> users);

} // namespace trunkline
