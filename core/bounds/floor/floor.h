#pragma once

#include "core/bounds/floor/sizing_problem.h"
#include "core/support/budget.h"

#include <functional>
#include <vector>

namespace trunkline {

/// No capacities that cost less meet the targets, under any policy, whichever links they leave empty.
struct CostFloor {
    double cost = 0;                ///< Of what is bought.
    std::vector<double> capacities; ///< The relaxation's, installed circuits included. They miss the targets.
    Outcome outcome = Outcome::Converged;
};

/// Hears each rise of the floor, on the caller's thread.
using FloorListener = std::function<void(const CostFloor& floor)>;

/// Valid whenever the budget ends it. It runs on one thread.
CostFloor findCostFloor(const SizingProblem& problem, const Budget& budget = {},
                        const FloorListener& listener = {});

/// A factor on all rates above which no policy meets the targets on the network's own capacities. The
/// problem's `module` and `keepInstalled` are not used. Infinite if the budget ends before any is proved.
double findGrowthCeiling(const SizingProblem& problem, const Budget& budget = {});

} // namespace trunkline
