#pragma once

#include "core/bounds/relaxation/certificate.h"

namespace trunkline {

/// The best feasible flows found so far, which give a relaxation's optimum its lower limit.
/// Pooled links are dear to probe and few of them bind, so each sleeps until an audit finds it violated.
class Incumbent {
public:
    Incumbent(const Relaxation& relaxation, const Budget& budget);

    /// Inspects the flows on the links that are awake, and keeps their feasible part if it is the best so
    /// far.
    Inspection consider(std::span<const double> flows);

    /// Checks the best flows on every link, and wakes those that refuse the most.
    void audit();
    void wake(int link);

    /// These may violate a sleeping link.
    const std::vector<double>& flows() const { return flows_; }
    double hopedReward() const { return hopedReward_; }

    /// Of flows that satisfy every link.
    double reward() const { return reward_; }

private:
    const Relaxation& relaxation_;
    const Budget& budget_;
    std::vector<bool> asleep_;
    std::vector<double> flows_;
    double hopedReward_ = 0;
    double reward_ = 0;
};

} // namespace trunkline
