#include "core/bounds/cutting_planes/pooled.h"

#include <algorithm>

namespace trunkline {

PooledRelaxation::PooledRelaxation(const RoutedNetwork& network, const Budget& budget)
    : cuts(tightestCuts(network, budget)), relaxation(tiedRelaxation(network)) {
    for (const Pool& cut : cuts) {
        std::vector<Relaxation::Class> classes;
        classes.reserve(cut.captives.size());
        for (const int index : cut.captives) {
            const RoutedDemand& demand = network.demands[index];
            classes.push_back({demand.load,
                               {relaxation.carriedFlow.begin() + demand.firstRoute,
                                relaxation.carriedFlow.begin() + demand.endRoute()}});
        }
        addChainLink(relaxation, std::move(classes), cut.capacity);
        relaxation.links.back().pooled = true;
    }
}

SolvedRelaxation PooledRelaxation::solve(const BoundOptions& options, const Budget& budget) {
    SolvedRelaxation solved = solveRelaxation(relaxation, options, budget);
    solved.bound.bottlenecks = bottlenecksOf(cuts, relaxation, solved);
    return solved;
}

Bound cutsBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    return PooledRelaxation(network, budget).solve(options, budget).bound;
}

std::vector<Bottleneck> bottlenecksOf(std::span<const Pool> cuts, const Relaxation& relaxation,
                                      const SolvedRelaxation& solved) {
    constexpr double leastShareOfValue =
        1e-6; // The default tolerance: a smaller weight may be a solver's noise.
    std::vector<Bottleneck> bottlenecks;
    for (std::size_t index = 0; index < cuts.size(); ++index) {
        const std::size_t pooled = relaxation.links.size() - cuts.size() + index;
        const Relaxation::Link& link = relaxation.links[pooled];
        const std::vector<double> carried = link.classFlows(solved.flows);
        // In the certificate, the link takes Σ u a off the bound and gives back its gain, Σ u z.
        double weight = 0;
        double load = 0;
        for (std::size_t k = 0; k < carried.size(); ++k) {
            weight += solved.multipliers.classValue[pooled][k] * (link.classes[k].load - carried[k]);
            load += link.classes[k].load;
        }
        const Pool& cut = cuts[index];
        if (weight > std::max(solved.bound.tolerance, leastShareOfValue * solved.bound.value))
            bottlenecks.push_back({cut.nodes, cut.links, cut.capacity, load, weight});
    }
    std::ranges::stable_sort(bottlenecks, std::greater(), &Bottleneck::weight);
    return bottlenecks;
}

} // namespace trunkline
