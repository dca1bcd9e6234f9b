#include "core/io/tables/shard_file.h"

#include "core/io/network/json_members.h"
#include "core/io/text/bytes.h"

namespace trunkline {
namespace {

/// Null if the file has none.
Json shardIn(const Place& place) {
    const Json root = parseJson(readFile(place.file), place.at(1));
    const Json* shard = root.find("shard");
    return shard ? *shard : Json();
}

std::string formatNameOf(const Json& shard) {
    const Json* format = shard.find("format");
    return format ? format->text : "";
}

} // namespace

Json emptyShard(const ShardFormat& format) {
    return Json::object({{"format", std::string(format.name)}, {"version", format.version}});
}

std::string shardFormatOf(const std::string& file) {
    return formatNameOf(shardIn({file}));
}

Json readShard(const Place& place, const ShardFormat& format) {
    Json shard = shardIn(place);
    if (formatNameOf(shard) != format.name)
        place.fail("this is not the output of " + std::string(format.command) + " --shard I/N --json");
    JsonMembers members(shard, place, "shard");
    int version = 0;
    members.readRequired("version", version);
    if (version != format.version)
        members.fail(shard,
                     "it has version " + std::to_string(version) + ", which this Trunkline cannot read");
    return shard;
}

} // namespace trunkline
