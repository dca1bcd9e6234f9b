#pragma once

#include "core/model/network.h"
#include "core/policies/names.h"
#include "core/simulation/result.h"
#include "core/studies/findings.h"
#include "core/support/budget.h"

#include <optional>

namespace trunkline {

/// Where some more circuits should go.
struct Spending {
    std::vector<int> added; ///< For each link; empty if the budget ended first.
    double predictedGain = 0;
    std::string policy;
    std::optional<Estimate> before; ///< Both are simulated, and unset if the budget ended first.
    std::optional<Estimate> after;

    /// What the same circuits bring in each period, where the network lists any. The rewards above are then
    /// their weighted means.
    std::vector<Spending> periods;

    std::optional<Estimate> gain() const;
    Network appliedTo(Network network) const;
};

/// Gives each circuit in turn to the link where it is worth most, and confirms the gain under `policy`.
Spending spendCircuits(const Network& network, int circuits, const std::string& policy = policyNames::price,
                       const Budget& budget = {}, const StudyProgress& progress = {});

/// Columns: from, to, capacity, added, new_capacity; a row for each link that gets any.
Findings findingsOf(const Network& network, const Spending& spending);

} // namespace trunkline
