#pragma once

#include "core/model/network.h"
#include "core/policies/names.h"
#include "core/simulation/result.h"
#include "core/studies/planning/findings.h"
#include "core/support/budget.h"

#include <optional>

namespace trunkline {

struct DimensionOptions {
    double blocking = 0.01; ///< The target for every demand.
    std::string policy = policyNames::price;
    int module = 1; ///< Capacities are multiples of this.
};

/// Capacities at which a simulation put every demand's blocking, with its whole interval, within the target.
struct Design {
    std::vector<int> capacities;
    std::int64_t circuits = 0;
    double cost = 0; ///< Σ Link::cost × capacity.
    SimulationResult confirmation;
    int worstDemand = 0;

    Network appliedTo(Network network) const;
};

struct Dimensioning {
    DimensionOptions options;
    std::optional<Design> design; ///< Unset only if the budget ended before any was confirmed.
    std::optional<Design> direct; ///< The same under direct routing, to show the saving.
};

/// Finds cheap capacities for the links that are switched on, whatever capacities they have now.
/// Throws InputError, naming the demand, where the target cannot be met.
Dimensioning dimension(const Network& network, const DimensionOptions& options, const Budget& budget = {},
                       const StudyProgress& progress = {});

/// Columns: from, to, old_capacity, capacity, direct_capacity, use.
Findings findingsOf(const Network& network, const Dimensioning& dimensioning);

} // namespace trunkline
