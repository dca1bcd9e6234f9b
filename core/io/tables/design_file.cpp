#include "core/io/tables/design_file.h"

#include "core/io/network/json_members.h"
#include "core/io/network/network_json.h"
#include "core/io/tables/shard_file.h"

#include <algorithm>

namespace trunkline {
namespace {

Json optionsJson(const DimensionOptions& options) {
    Json services = Json::array();
    for (const ServiceTarget& target : options.serviceTargets)
        services.append(Json::object({{"service", target.service}, {"blocking", target.blocking}}));
    return Json::object({{"blocking", options.blocking},
                         {"policy", options.policy},
                         {"module", options.module},
                         {"services", services},
                         {"failure_blocking", options.failureBlocking},
                         {"keep_installed", options.keepInstalled}});
}

DimensionOptions optionsFromJson(const Json& entry, const Place& place) {
    DimensionOptions options{.surviveLinks = true};
    JsonMembers members(entry, place, "options");
    members.readRequired("blocking", options.blocking);
    members.readRequired("policy", options.policy);
    members.readRequired("module", options.module);
    members.read("failure_blocking", options.failureBlocking);
    members.readRequired("keep_installed", options.keepInstalled);
    for (const Json& service : members.list("services")) {
        ServiceTarget& target = options.serviceTargets.emplace_back();
        JsonMembers fields(service, place, "service", options.serviceTargets.size());
        fields.readRequired("service", target.service);
        fields.readRequired("blocking", target.blocking);
    }
    return options;
}

DesignFile readDesignShard(const Place& place) {
    const Json entry = readShard(place, designShards);
    JsonMembers members(entry, place, "shard");
    DesignFile file{networkFromJson(members.require("network"), place),
                    optionsFromJson(members.require("options"), place)};
    if (const Json* whole = members.take("whole_network"))
        file.whole = networkFromJson(*whole, place);
    DesignShard& shard = file.shards.emplace_back();
    members.readRequired("number", shard.shard.number);
    members.readRequired("count", shard.shard.count);
    members.readRequired("capacities", shard.capacities);
    if (shard.capacities.size() != file.network.links.size() ||
        std::ranges::any_of(shard.capacities,
                            [](int circuits) { return circuits < 0 || circuits > limits::circuits; }))
        members.fail(entry, "it must give each link from 0 to " + countText(limits::circuits, "circuit"));
    return file;
}

} // namespace

Json designShardJson(const Network& network, const DimensionOptions& options, const DesignShard& shard,
                     const std::optional<Network>& whole) {
    Json json = emptyShard(designShards);
    json.add("number", shard.shard.number)
        .add("count", shard.shard.count)
        .add("capacities", shard.capacities)
        .add("options", optionsJson(options))
        .add("network", networkToJson(network));
    if (whole)
        json.add("whole_network", networkToJson(*whole));
    return json;
}

DesignFile readDesignShards(const std::vector<std::string>& files) {
    DesignFile all;
    for (const std::string& name : files) {
        DesignFile file = readDesignShard({name});
        if (all.shards.empty()) {
            all = std::move(file);
            continue;
        }
        if (file.network != all.network || file.whole != all.whole ||
            compactJson(optionsJson(file.options)) != compactJson(optionsJson(all.options)))
            Place{name}.fail("its network, settings or targets differ from those of " + files.front());
        all.shards.push_back(std::move(file.shards.front()));
    }
    return all;
}

} // namespace trunkline
