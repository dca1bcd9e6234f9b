#pragma once

#include "core/bounds/floor/sizing_problem.h"
#include "core/model/plan.h"
#include "core/studies/planning/capacity/dimensioning.h"

#include <mutex>

namespace trunkline {

/// The result of a dimensioning so far, which the floor and the searches add to from their threads. Each
/// change is shown.
class DesignBoard {
public:
    /// `offered` is the network with any proposed links, and has these scenarios. The two networks and
    /// `progress` must outlive it.
    DesignBoard(const Network& network, const DimensionOptions& options, const Network& offered,
                std::span<const SizingScenario> scenarios, const StudyProgress& progress);

    void change(const std::function<void(Dimensioning&)>& apply);

    /// Takes a design under the policy, or under direct routing, if it is the cheapest of its kind. Its plan
    /// gets the targets.
    void post(Design design);

    /// Under the policy.
    std::optional<Design> best() const;

    /// The design before it takes its place.
    void withdrawBest();
    void withdrawBelowFloor();

    /// It adds the gap to each activity.
    StudyProgress progress();

    /// Only while no other thread can change it.
    const Dimensioning& result() const { return result_; }

private:
    std::string gapText() const;

    mutable std::mutex mutex_;
    const Network& network_;
    const Network& offered_;
    std::vector<Outage> unprotected_;
    std::vector<Design> designs_; ///< Under the policy, each cheaper than the last.
    Dimensioning result_;
    const StudyProgress& progress_;
    Stopwatch stopwatch_;
    double share_ = 0;
    std::string activity_ = "finding the floor";
};

} // namespace trunkline
