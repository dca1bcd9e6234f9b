#include "core/studies/shard.h"

#include "core/studies/input_range.h"

namespace trunkline {

void requireShard(const Shard& shard) {
    requireWithin("the number of shards", shard.count, 1, 1'000'000);
    requireWithin("the number of the shard", shard.number, 1, shard.count);
}

} // namespace trunkline
