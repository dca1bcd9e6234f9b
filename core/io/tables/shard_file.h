#pragma once

#include "core/io/text/json.h"
#include "core/io/text/place.h"

/// A verb that is given --shard and --json adds a member `shard` to its output: all that a merge needs.
namespace trunkline {

struct ShardFormat {
    std::string_view name;
    int version = 1;
    std::string_view command; ///< That writes it.
};

constexpr ShardFormat failureShards{.name = "trunkline-failures", .command = "failures"};
constexpr ShardFormat designShards{.name = "trunkline-design", .command = "dimension --survive links"};

/// The members with which every shard begins.
Json emptyShard(const ShardFormat& format);

/// The name of the format of the file's shard; empty if it has none. Throws InputError if it cannot be read.
std::string shardFormatOf(const std::string& file);

/// The member `shard`. Throws InputError unless it has this format and version.
Json readShard(const Place& place, const ShardFormat& format);

} // namespace trunkline
