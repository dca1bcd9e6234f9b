#include "core/bounds/cutting_planes/incumbent.h"

#include "core/bounds/cutting_planes/tangents.h"

#include <algorithm>

namespace trunkline {

Incumbent::Incumbent(const Relaxation& relaxation, const Budget& budget)
    : relaxation_(relaxation), budget_(budget), flows_(relaxation.flows.size()) {
    for (const Relaxation::Link& link : relaxation.links)
        asleep_.push_back(link.pooled);
}

Inspection Incumbent::consider(std::span<const double> flows) {
    Inspection inspection = inspect(relaxation_, flows, budget_, asleep_);
    if (inspection.reward > hopedReward_) {
        hopedReward_ = inspection.reward;
        flows_ = inspection.feasible;
    }
    if (std::ranges::count(asleep_, true) == 0)
        reward_ = std::max(reward_, hopedReward_);
    return inspection;
}

void Incumbent::audit() {
    if (hopedReward_ <= reward_)
        return;
    Inspection inspection = inspect(relaxation_, flows_, budget_);
    if (budget_.exhausted())
        return;
    for (const int link : mostViolatedPooledLinks(relaxation_, inspection, flows_, asleep_))
        wake(link);
    flows_ = std::move(inspection.feasible);
    hopedReward_ = inspection.reward;
    reward_ = std::max(reward_, inspection.reward);
}

void Incumbent::wake(int link) {
    if (link >= 0 && link < std::ssize(asleep_))
        asleep_[link] = false;
}

} // namespace trunkline
