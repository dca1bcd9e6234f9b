#pragma once

#include "core/simulation/measurement.h"
#include "core/simulation/result.h"
#include "core/simulation/statistics.h"

#include <functional>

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

/// A demand's calls in each replication, real and supposed. Both see the same states, so a demand with few
/// calls is still measured.
struct DemandTrials {
    DemandTrials(const RoutedNetwork& network, int demand, std::span<const MeasuredReplication> replications);

    Sample lost;
    Sample offered;
};

/// What is lost of a quantity to which each call in progress adds its demand's `weight`: the reward, the
/// circuits, or the calls of one service. The network and the replications must outlive it.
class LossMeasure {
public:
    using Weight = std::function<double(const RoutedDemand&)>;

    LossMeasure(const RoutedNetwork& network, std::span<const MeasuredReplication> replications,
                std::span<const LinkResult> links, const Weight& weight);

    double reachable() const { return reachable_; }     ///< Offered by the demands that have routes.
    double unreachable() const { return unreachable_; } ///< By the others, and so surely lost.

    /// The loss of the demands that have routes in each replication, from the count of their lost calls.
    const Sample& sample() const { return sample_; }

    /// Its mean, sharpened by any control variates, with an allowance for bursts that the run has missed.
    Estimate counted(const std::vector<Sample>& controls = {}) const;

    /// How far states that no snapshot has met may have moved an estimate that rests on the snapshots, where
    /// this share of the traffic is carried.
    double unseenBySnapshots(double carried) const;

private:
    double fadedStake(int demand) const;
    void countRealCalls();
    void countAllTrials();
    void allowForLink(int index, const LinkResult& result);
    void allowForLongCalls(const RoutedLink& link);

    const RoutedNetwork& network_;
    std::span<const MeasuredReplication> replications_;
    const Traffic& traffic_;
    std::vector<double> weight_;
    std::vector<double> fadedStakes_; ///< For each demand.
    Sample sample_;
    double arrivals_ = 0;
    double snapshots_ = 0;
    double reachable_ = 0;
    double unreachable_ = 0;
    double burstStep_ = 0;    ///< What one more burst of lost calls would add to the loss.
    double snapshotStep_ = 0; ///< What a state that the snapshots have missed would add.
    double demandStep_ = 0;   ///< The same for the one demand on which it would tell most.
};

} // namespace trunkline
