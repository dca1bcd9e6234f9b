#pragma once

#include "core/simulation/measurement.h"
#include "core/simulation/result.h"
#include "core/simulation/statistics.h"

namespace trunkline {

/// One value from each replication: `measure(tally, replication)`.
template <class Measure>
Sample sampleOf(std::span<const MeasuredReplication> replications, const Measure& measure) {
    Sample sample;
    sample.reserve(replications.size());
    for (const MeasuredReplication& each : replications)
        sample.push_back(static_cast<double>(measure(each.tally(), each.replication())));
    return sample;
}

/// Losses come in bursts, since a link that has just been full is soon full again. For a link that is used to
/// the share ρ this is the variance of their number over its mean: (1+ρ)/(1−ρ) as in a queue, but at most √C.
double burstSize(double use, int capacity);

/// The estimates for the network as a whole.
struct NetworkTotals {
    Estimate reward;
    Estimate blocking;
};

/// There are two ways to them. Counting the lost calls needs no assumption. Regression on control variates
/// from the snapshots is several times sharper, but only once those have met the states in which calls are
/// lost. Each interval allows for what its method may have missed, and the narrower is taken.
NetworkTotals estimateTotals(const RoutedNetwork& network, std::span<const MeasuredReplication> replications,
                             std::span<const LinkResult> links);

} // namespace trunkline
