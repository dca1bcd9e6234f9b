#include "core/study_catalogue/study.h"

#include "core/io/network/json_members.h"
#include "core/studies/compare/breakdown.h"
#include "core/studies/planning/failures.h"
#include "core/study_catalogue/period_findings.h"

#include <algorithm>

namespace trunkline {
namespace {

Json failureJson(const Failure& failure) {
    Json entry = Json::object({{"kind", failure.kind},
                               {"name", failure.name},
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
    failure.kind = failure.node ? "node" : "link"; // Version 1.0 wrote no kind.
    members.read("kind", failure.kind);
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

/// With every digit.
Json shardPartOf(const FailureStudy& study) {
    Json failures = Json::array();
    for (const Failure& failure : study.failures)
        failures.append(failureJson(failure));
    return Json::object({{"policy", study.policy},
                         {"method", study.method},
                         {"planned", study.planned},
                         {"notices", study.notices},
                         {"intact", study.intact ? failureJson(*study.intact) : Json()},
                         {"failures", failures}});
}

FailureStudy studyFromShard(const ShardPart& part, const Network& network) {
    JsonMembers members(part.json, part.place, "shard");
    FailureStudy study;
    members.readRequired("policy", study.policy);
    members.readRequired("method", study.method);
    members.readRequired("planned", study.planned);
    members.readRequired("notices", study.notices);
    if (const Json* intact = members.take("intact"))
        study.intact = failureFromJson(*intact, part.place, network, network.periods.size());
    for (const Json& entry : members.list("failures"))
        study.failures.push_back(failureFromJson(entry, part.place, network, network.periods.size()));
    return study;
}

/// The comparison has given this reward already, from a run at least as long, and a reader would take a
/// second figure for a fault.
void adoptReward(Failure& intact, const std::string& policy, const Comparison& comparison) {
    if (const SimulationResult* result = findResult(comparison, policy))
        intact.asItWas = intact.recomputed = result->reward;
    for (std::size_t period = 0; period < std::min(intact.periods.size(), comparison.periods.size());
         ++period)
        adoptReward(intact.periods[period], policy, comparison.periods[period]);
}

Findings failureFindings(const Network& network, const FailureStudy& study) {
    return findingsByPeriod(network, study, failuresByPeriod(study),
                            [&](const FailureStudy& result) { return findingsOf(network, result); });
}

Findings runFailures(const StudyCall& call) {
    const FailureOptions options{.policy = call.values.text("policy"),
                                 .method = call.values.text("method"),
                                 .nodes = call.values.has("nodes"),
                                 .shard = call.shard.value_or(Shard())};
    FailureStudy study = studyFailures(call.network, options, call.budget, call.progress);
    if (study.intact && call.comparison)
        adoptReward(*study.intact, study.policy, *call.comparison);
    Findings findings = failureFindings(call.network, study);
    if (call.shard)
        findings.shardPart = shardPartOf(study);
    return findings;
}

Findings mergeFailureShards(const StudyCall& call, std::span<const ShardPart> parts) {
    std::vector<FailureStudy> shards;
    for (const ShardPart& part : parts)
        shards.push_back(studyFromShard(part, call.network));
    return failureFindings(call.network, mergeFailures(shards));
}

} // namespace

Study failuresStudy() {
    const FailureOptions usual;
    return {.name = "failures",
            .heading = "What a failure costs",
            .question = "Which failure would hurt most?",
            .meaning = "What the loss of each link costs, and whom it cuts off.",
            .options = {policyOption(usual.policy, "failures-policy"),
                        {.name = "nodes",
                         .label = "Nodes too",
                         .help = "Also fail each node, with all its links."},
                        {.name = "method",
                         .kind = StudyOption::OneChoice,
                         .help = "The bound.",
                         .usual = usual.method,
                         .choices = choicesOf(boundCatalogue()),
                         .inReport = "failures-method"}},
            .isInUsualReport = true,
            .solvesBounds = true,
            .run = runFailures,
            .merge = mergeFailureShards};
}

} // namespace trunkline
