#pragma once

#include "core/simulation/engine/replication.h"
#include "core/simulation/simulator.h"
#include "core/simulation/statistics.h"

namespace trunkline {

/// The independent replications of a run, on one event loop. A Simulation says how far they go.
class Ensemble {
public:
    /// `network` must outlive it. Throws as Simulation does.
    Ensemble(const RoutedNetwork& network, Policy policy, SimulationOptions options, int mostReplications);
    virtual ~Ensemble() = default;

    const RoutedNetwork& network; ///< With the policy's own routes, if it has any.
    const Policy policy;
    const SimulationOptions options;
    const Traffic traffic;
    const int size;

    /// The fewest arrivals of one replication: for its warm-up, and for a first estimate after that.
    virtual std::int64_t leastWarmUp() const { return traffic.warmUp(); }
    virtual std::int64_t leastLength() const { return traffic.arrivalsIn(2); }

    /// Makes the first `count` replications ready. False if the budget ends first.
    virtual bool start(int count, const Budget& budget) = 0;

    /// As MeasuredReplication::runTo. Several threads may call it, for a replication each.
    virtual bool runTo(int replication, std::int64_t warmUp, std::int64_t length, const Budget& budget) = 0;

    /// These are of the replications that have been started.
    virtual SimulationResult summarise() const = 0;
    virtual Sample averageRewards() const = 0;
    virtual Sample lostShares() const = 0;
    virtual std::optional<TwoStates> findTwoStates() const { return std::nullopt; }

protected:
    /// The even ones start empty and the odd ones full. Each has its own random numbers, after `firstStream`.
    Replication startReplication(int index, std::uint64_t firstStream = 0) const;
};

/// For exponential holding times and no retries: replications without a clock, which take snapshots.
std::unique_ptr<Ensemble> standardEnsemble(const RoutedNetwork& network, const Policy& policy,
                                           const SimulationOptions& options);

} // namespace trunkline
