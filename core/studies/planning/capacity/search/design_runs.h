#pragma once

#include "core/studies/planning/capacity/search/design.h"
#include "core/studies/planning/capacity/search/design_space.h"
#include "core/studies/planning/plan/adoption.h"
#include "core/studies/planning/plan/scenario_trial.h"

#include <set>

namespace trunkline {

using DesignListener = std::function<void(const Design&)>;

/// Capacities that were confirmed, with what their runs tell of how they might shrink.
struct ConfirmedDesign {
    Design design;
    int worstScenario = 0;
    double worstMiss = 0;
    std::vector<double> linkBlocking; ///< For each link, of its widest calls: the most in any scenario.
    std::vector<int> widestCalls; ///< For each link, of the routes that these capacities give; 0 for none.
};

/// Simulates a space's scenarios on one set of capacities after another, and keeps the latest run of each.
class DesignRuns {
public:
    /// The space and the budget must outlive it.
    DesignRuns(const DesignSpace& space, const Budget& budget, StudyProgress progress);

    /// From then on, only the shard's scenarios count.
    void keepTo(const Shard& shard) { shard_ = shard; }

    /// Those that count. The failure of a link without circuits is none, and is left out.
    std::vector<int> scenarios(std::span<const int> capacities) const;

    /// `effort` is the share of a full run. False if the budget ends first.
    bool simulate(const std::vector<int>& capacities, std::span<const int> scenarios, double effort,
                  double mostEffort = 1);

    /// Gives every scenario a full run on these capacities, but ends early at a miss: `first` go first, and
    /// then those that last came near their targets. Returns those that missed; unset if the budget ends.
    /// A run that leaves its targets in doubt is made longer, up to `mostEffort`.
    std::optional<std::vector<int>> check(const std::vector<int>& capacities, std::span<const int> first,
                                          double mostEffort = 1);

    /// After a check that found no miss.
    ConfirmedDesign describe(const std::vector<int>& capacities) const;

    /// The scenario must have been run.
    const ScenarioTrial& latest(int scenario) const { return *trials_[scenario]; }

    /// The one that it ran.
    std::shared_ptr<const RoutingTable> tableOf(int scenario) const {
        return tables_[sourceOf(scenario)].table;
    }

    /// Whether that run was a full one, on these capacities.
    bool isCurrent(int scenario, const std::vector<int>& capacities) const {
        return fullRunOn_[scenario] == capacities;
    }

    /// Whether a full run has missed a target on these capacities. Trying again until one is lucky would
    /// confirm what is not so.
    bool haveMissed(const std::vector<int>& capacities) const { return missedOn_.contains(capacities); }

    double effort() const { return effort_; } ///< Spent so far, in full runs.

private:
    enum class Learning { Quick, Full, Further };

    int sourceOf(int scenario) const;
    std::shared_ptr<const LearntPrices> warmStartFor(int scenario, Learning learning) const;
    void makeTables(const std::vector<int>& capacities, std::span<const int> scenarios, Learning learning);
    void runTables(const std::vector<int>& capacities, std::span<const int> scenarios, double effort,
                   double mostEffort, const StudyProgress& progress);

    const DesignSpace& space_;
    const Budget& budget_;
    StudyProgress progress_;
    std::vector<std::optional<ScenarioTrial>> trials_;
    std::vector<MadeTable> tables_;             ///< For each scenario that has one of its own,
    std::vector<std::vector<int>> tableMadeOn_; ///< and the capacities; empty if it was made in haste.
    std::vector<std::vector<int>> fullRunOn_; ///< For each scenario, the capacities; empty after a short run.
    std::vector<std::optional<int>> roundMetIn_; ///< For each scenario.
    Shard shard_;
    std::set<std::vector<int>> missedOn_;
    int round_ = 0;
    double effort_ = 0;
};

} // namespace trunkline
