#pragma once

#include "core/bounds/floor/sizing_problem.h"
#include "core/policies/catalogue.h"
#include "core/simulation/result.h"
#include "core/support/progress.h"

#include <optional>

namespace trunkline {

/// A scenario, simulated on some capacities.
struct ScenarioTrial {
    RoutedNetwork routed;
    SimulationResult result;

    /// For each demand, the top of the interval that a full run would give its blocking, over its target. 0
    /// for one that has no target.
    std::vector<double> misses;

    /// From which a policy for a similar network is quicker to make.
    std::shared_ptr<const LearntPrices> warmStart;

    /// Whether the losses of a full run came in a few bursts, as they do on the edge of congestion.
    bool bursty = false;

    /// Whether the network can stay congested. The misses are then those of that state.
    bool congests = false;

    int worstDemand() const;
    double worstMiss() const { return misses[worstDemand()]; }
    bool met() const { return worstMiss() <= 1; }

    /// Whether some demand is so far above its target that no longer run would put it within.
    bool clearlyMissed(const std::vector<double>& targets) const;
};

struct TrialPlan {
    std::string policy;
    double effort = 1; ///< The share of a full run.
    int round = 0;     ///< Each has random numbers of its own.

    /// Null for the very policy that the network would get from a file, as a confirmation needs.
    std::shared_ptr<const LearntPrices> warmStart;
};

/// Unset if the budget ends first.
std::optional<ScenarioTrial> tryScenario(RoutedNetwork routed, const std::vector<double>& targets,
                                         const Settings& settings, const TrialPlan& plan,
                                         const Budget& budget, const StudyProgress& progress = {});

} // namespace trunkline
