#pragma once

#include "core/model/outage.h"
#include "core/simulation/result.h"
#include "core/studies/findings.h"

namespace trunkline {

/// Capacities at which a simulation put every demand's blocking, with its whole interval, within its target:
/// in every period, and after every failure that is planned for.
struct Design {
    std::vector<int> capacities; ///< For the network's links, and then for `newLinks`.
    std::int64_t circuits = 0;
    double cost = 0; ///< Of what is bought: every circuit, or in an upgrade the added ones.

    /// The run in which a demand came closest to its target. It names the policy.
    SimulationResult confirmation;
    int worstDemand = 0;
    int worstPeriod = 0;
    Outage worstFailure;

    /// For each period, the mean busy circuits of each link while nothing has failed.
    std::vector<std::vector<double>> busyCircuits;

    /// The routing of those runs. Dimensioning::design has its targets too.
    SharedPlan plan;

    std::vector<Link> newLinks; ///< Those of the proposed ones that it buys.

    Proposal proposal() const {
        return {"Dimension the Links",
                {capacities.begin(), capacities.end() - std::ssize(newLinks)},
                newLinks,
                plan};
    }

    Network appliedTo(Network network) const { return proposal().appliedTo(std::move(network)); }
};

} // namespace trunkline
