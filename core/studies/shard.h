#pragma once

namespace trunkline {

/// Part `number` of `count`, from 1.
struct Shard {
    int number = 1;
    int count = 1;
};

/// Throws InputError unless there is such a part.
void requireShard(const Shard& shard);

} // namespace trunkline
