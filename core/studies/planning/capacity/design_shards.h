#pragma once

#include "core/scenario/shard.h"
#include "core/studies/planning/capacity/dimensioning.h"

#include <span>

/// A design that survives failures, with its full runs shared among several machines.
namespace trunkline {

/// Capacities that are confirmed for the intact network, and for one share of the failures.
struct DesignShard {
    Shard shard;
    std::vector<int> capacities;
};

/// Unset if the budget ends first. Throws InputError as `dimension` does.
std::optional<DesignShard> findDesignShard(const Network& network, const DimensionOptions& options,
                                           const Shard& shard, const Budget& budget = {},
                                           const StudyProgress& progress = {});

/// Gives each link the most that any shard did, and confirms that in every failure. The result has no design
/// for direct routing to compare with. Throws InputError unless the shards are all those of one design for
/// this network.
Dimensioning mergeDesignShards(const Network& network, const DimensionOptions& options,
                               std::span<const DesignShard> shards, const Budget& budget = {},
                               const StudyProgress& progress = {});

} // namespace trunkline
