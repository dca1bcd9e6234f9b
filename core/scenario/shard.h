#pragma once

#include "core/model/outage.h"
#include "core/support/input_range.h"

namespace trunkline {

/// Part `number` of `count`, from 1.
struct Shard {
    int number = 1;
    int count = 1;

    /// Outages are dealt out in turn, so that the dear ones, which come last, are shared too. Every shard
    /// takes the intact network.
    bool takes(const Outage& outage) const {
        return outage.empty() || (outage.number - 1) % count == number - 1;
    }
};

/// Throws InputError unless there is such a part.
inline void requireShard(const Shard& shard) {
    requireWithin("the number of shards", shard.count, 1, 1'000'000);
    requireWithin("the number of the shard", shard.number, 1, shard.count);
}

} // namespace trunkline
