#pragma once

#include "core/bounds/base/bound.h"
#include "core/bounds/cutting_planes/cutting_planes.h"
#include "core/pools/tightest_cuts.h"

namespace trunkline {

/// `tied`, plus one pooled link for each of the tightest cuts. A call that crosses a cut holds at least one
/// of its circuits, so the crossing calls can do no better than they would on a single link of all those
/// circuits.
struct PooledRelaxation {
    PooledRelaxation(const RoutedNetwork& network, const Budget& budget);

    SolvedRelaxation solve(const BoundOptions& options, const Budget& budget);

    std::vector<Pool> cuts;
    Relaxation relaxation; ///< Its last links are the cuts.
};

/// The bound `pooled`, for calls of one kind.
Bound cutsBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget);

/// The cuts that hold a solved relaxation down, the weightiest first. Its last links must be the cuts.
std::vector<Bottleneck> bottlenecksOf(std::span<const Pool> cuts, const Relaxation& relaxation,
                                      const SolvedRelaxation& solved);

} // namespace trunkline
