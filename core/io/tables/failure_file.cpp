#include "core/io/tables/failure_file.h"

#include "core/io/network/json_members.h"
#include "core/io/network/network_json.h"
#include "core/io/tables/shard_file.h"

#include <algorithm>

namespace trunkline {
namespace {

Json failureJson(const Failure& failure) {
    Json entry = Json::object({{"name", failure.name},
                               {"links", failure.links},
                               {"is_bridge", failure.isBridge},
                               {"cut_off", failure.cutOff},
                               {"bound", failure.bound},
                               {"tolerance", failure.boundTolerance},
                               {"reward", failure.recomputed.mean},
                               {"half_width", failure.recomputed.halfWidth},
                               {"reward_as_it_was", failure.asItWas.mean},
                               {"half_width_as_it_was", failure.asItWas.halfWidth},
                               {"notices", failure.notices}});
    if (failure.twoStates)
        entry.add("reward_calm", failure.twoStates->calm.reward)
            .add("reward_congested", failure.twoStates->congested.reward);
    if (failure.node)
        entry.add("node", *failure.node);
    Json periods = Json::array();
    for (const Failure& period : failure.periods)
        periods.append(failureJson(period));
    return entry.add("periods", std::move(periods));
}

Failure failureFromJson(const Json& entry, const Place& place, const Network& network,
                        std::size_t periodCount) {
    Failure failure;
    JsonMembers members(entry, place, "failure");
    members.readRequired("name", failure.name);
    members.read("node", failure.node);
    members.readRequired("links", failure.links);
    members.readRequired("is_bridge", failure.isBridge);
    members.readRequired("cut_off", failure.cutOff);
    members.readRequired("bound", failure.bound);
    members.readRequired("tolerance", failure.boundTolerance);
    members.readRequired("reward", failure.recomputed.mean);
    members.readRequired("half_width", failure.recomputed.halfWidth);
    members.readRequired("reward_as_it_was", failure.asItWas.mean);
    members.readRequired("half_width_as_it_was", failure.asItWas.halfWidth);
    members.read("notices", failure.notices);
    if (entry.find("reward_calm")) {
        members.readRequired("reward_calm", failure.twoStates.emplace().calm.reward);
        members.readRequired("reward_congested", failure.twoStates->congested.reward);
    }
    if (std::ranges::any_of(failure.cutOff,
                            [&](int demand) { return demand < 0 || demand >= std::ssize(network.demands); }))
        members.fail(entry, "it cuts off a demand that the network does not have");
    if (members.list("periods").size() != periodCount)
        members.fail(entry, "it must have " + countText(static_cast<std::int64_t>(periodCount), "period"));
    for (const Json& period : members.list("periods"))
        failure.periods.push_back(failureFromJson(period, place, network, 0));
    return failure;
}

FailureFile readFailureShard(const Place& place) {
    const Json shard = readShard(place, failureShards);
    JsonMembers members(shard, place, "shard");
    FailureFile file{networkFromJson(members.require("network"), place)};
    FailureStudy& study = file.study;
    members.readRequired("policy", study.policy);
    members.readRequired("method", study.method);
    members.readRequired("planned", study.planned);
    members.readRequired("notices", study.notices);
    const std::size_t periodCount = file.network.periods.size();
    if (const Json* intact = members.take("intact"))
        study.intact = failureFromJson(*intact, place, file.network, periodCount);
    for (const Json& entry : members.list("failures"))
        study.failures.push_back(failureFromJson(entry, place, file.network, periodCount));
    return file;
}

} // namespace

Json failureShardJson(const Network& network, const FailureStudy& study) {
    Json shard = emptyShard(failureShards);
    shard.add("network", networkToJson(network))
        .add("policy", study.policy)
        .add("method", study.method)
        .add("planned", study.planned)
        .add("notices", study.notices);
    if (study.intact)
        shard.add("intact", failureJson(*study.intact));
    Json failures = Json::array();
    for (const Failure& failure : study.failures)
        failures.append(failureJson(failure));
    return shard.add("failures", std::move(failures));
}

FailureFile mergeFailureFiles(const std::vector<std::string>& files) {
    Network network;
    std::vector<FailureStudy> shards;
    for (const std::string& name : files) {
        FailureFile file = readFailureShard({name});
        if (!shards.empty() && file.network != network)
            Place{name}.fail("its network or settings differ from those of " + files.front());
        network = std::move(file.network);
        shards.push_back(std::move(file.study));
    }
    return {std::move(network), mergeFailures(shards)};
}

} // namespace trunkline
