#pragma once

#include "core/io/text/json.h"
#include "core/model/network.h"

#include <map>

/// A verb that is given --shard and --json adds a member `shard` to its output: all that a merge needs.
namespace trunkline {

/// What the shards of one study have in common.
struct ShardedStudy {
    std::string study;
    std::map<std::string, std::string> options;
    Network network;
    std::optional<Network> whole; ///< What a design is saved in, where `network` is only a part of it.
    std::string period;           ///< The one of `whole` that `network` is, if it is one.

    bool operator==(const ShardedStudy&) const = default;
};

/// What one shard found, in its study's own form.
struct ShardPart {
    Json json;
    Place place;
};

struct Shards : ShardedStudy {
    std::vector<ShardPart> parts;
    std::vector<std::string> warnings; ///< Those beside the first shard's answer, which hold for the whole.
};

Json shardJson(const ShardedStudy& study, Json part);

/// Throws InputError, naming the file, for one that is broken or answers another question than the first.
Shards readShards(const std::vector<std::string>& files);

} // namespace trunkline
