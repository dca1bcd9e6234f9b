#pragma once

#include "core/studies/planning/capacity/search/design_runs.h"
#include "core/studies/planning/capacity/search/fair_model.h"

namespace trunkline {

/// Surrogate-based optimisation in a trust region: alternates between simulating capacities and refitting
/// them to a Surrogate of each scenario.
class ModelSearch {
public:
    /// The arguments must outlive it.
    ModelSearch(const DesignSpace& space, DesignRuns& runs, const Budget& budget);

    /// Brings the capacities close, by models and short runs. `progress` hears of the models.
    void approach(const StudyProgress& progress);

    /// In place of `approach`.
    void startAt(std::span<const int> capacities);

    /// Full runs, and repairs until they all meet the targets. Unset if the budget ends. Throws NoDesignFound
    /// where even ample circuits have not helped a demand.
    std::optional<ConfirmedDesign> confirm() { return confirm(std::nullopt); }

    /// Takes away what the last runs showed to be spare, and confirms the rest if that saves enough.
    std::optional<ConfirmedDesign> trim(double cost);

private:
    std::optional<ConfirmedDesign> confirm(std::optional<double> toBeat);
    bool takeTrim(double toBeat, std::size_t runs);
    void repair(const std::vector<int>& missed, int earlierRepairs);
    [[noreturn]] void giveUp(int scenario) const;

    void startFrom(const PriceBalance& balance);
    void calibrateOn(int pilot);
    void observe(std::span<const int> scenarios);
    std::size_t firstRound() const;

    void refit(const std::vector<int>& scenarios, double reach, double aim);
    std::vector<int> allocate(const std::vector<Surrogate*>& models, double reach, double aim) const;
    void limitGrowth(const std::vector<int>& scenarios, std::vector<int>& fitted) const;

    std::vector<int> allScenarios() const { return runs_.scenarios(capacities_); }

    const DesignSpace& space_;
    DesignRuns& runs_;
    const Budget& budget_;
    double aim_;
    std::vector<int> capacities_;
    std::vector<FairModel> fairModels_; ///< For each scenario, under `fair`.
    int trims_ = 0;
    bool trimsClosely_ = false;
    double trimRuns_ = 0;
};

} // namespace trunkline
