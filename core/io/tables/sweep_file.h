#pragma once

#include "core/io/tables/shard_file.h"
#include "core/studies/sweep/sweep.h"

namespace trunkline {

/// A sweep or one of its shards, with every digit.
struct SweepFile {
    std::string study; ///< A digest of the network and its settings, which tells one study from another.
    Sweep sweep;
};

std::string studyDigest(const Network& network);
Json sweepJson(const SweepFile& file);

/// Reads what sweepJson wrote for each shard, and merges them. Throws InputError, naming the file.
SweepFile mergeSweepShards(std::span<const ShardPart> parts);

} // namespace trunkline
