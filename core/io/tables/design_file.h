#pragma once

#include "core/io/text/json.h"
#include "core/studies/planning/capacity/design_shards.h"

namespace trunkline {

/// Shards of one surviving design, with the question that they answer.
struct DesignFile {
    Network network;
    DimensionOptions options;
    std::vector<DesignShard> shards;
    std::optional<Network> whole; ///< What the design is saved in, where `network` is only a part of it.
};

/// The member `shard` of a verb's output: all that a merge needs.
Json designShardJson(const Network& network, const DimensionOptions& options, const DesignShard& shard,
                     const std::optional<Network>& whole = {});

/// Throws InputError, naming the file, for one that is broken or answers another question than the first.
DesignFile readDesignShards(const std::vector<std::string>& files);

} // namespace trunkline
