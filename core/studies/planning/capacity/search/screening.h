#pragma once

#include "core/studies/planning/capacity/search/design_runs.h"
#include "core/studies/planning/capacity/search/screen.h"

#include <map>

namespace trunkline {

/// Screens capacities in all the scenarios of a space, and remembers what it has found. Neither that nor the
/// work that it counts depends on the threads.
class Screener {
public:
    /// The arguments must outlive it.
    Screener(const DesignSpace& space, const DesignRuns& runs, const Budget& budget);

    /// Makes the screens from the design that the runs have just confirmed.
    void startFrom(const std::vector<int>& capacities);

    struct Candidate {
        std::vector<int> capacities;
        int likeliestMiss = 0; ///< The scenario to try first.
    };

    struct Refusal {
        int scenario = 0;
        double excess = 1; ///< The share of the miss that is too much.
        std::vector<double> relief;
    };

    /// Why each candidate fails, up to the first that does not, which is left out.
    std::vector<Refusal> refusalsUntilOnePasses(std::span<const Candidate> candidates);

    /// Takes in what the latest full runs on these capacities have found, which screens only estimate.
    void calibrate(const std::vector<int>& capacities);

    double arrivals() const { return arrivals_; }

private:
    using Key = std::pair<std::vector<int>, int>; ///< Capacities, and a scenario.

    double allowedIn(int scenario) const;
    std::size_t firstWhere(std::span<const Key> keys, bool passes);
    std::optional<int> missedScenario(const std::vector<int>& capacities);

    const DesignSpace& space_;
    const DesignRuns& runs_;
    const Budget& budget_;
    std::vector<std::unique_ptr<Screen>> screens_; ///< For each scenario that counted for that design.
    std::vector<double> lastMisses_;
    std::map<Key, Screening> found_;
    std::vector<std::vector<double>>
        errors_; ///< For each scenario, logarithms of a full run's miss over its screen's.
    double arrivals_ = 0;
};

} // namespace trunkline
