#include "core/study_catalogue/study.h"

#include "core/io/network/json_members.h"
#include "core/model/plan.h"
#include "core/policies/catalogue.h"
#include "core/studies/planning/capacity/cost_curve.h"
#include "core/studies/planning/capacity/design_shards.h"
#include "core/studies/planning/capacity/growth.h"
#include "core/study_catalogue/target_options.h"

#include <algorithm>

/// The studies that hold a network to targets for its blocking.
namespace trunkline {
namespace {

/// An overflow table holds on any capacities, and may be the planner's own. Other tables are made afresh.
std::string policyToSizeFor(const Plan& plan) {
    const bool overflows = usesReserves(plan.tables.front().rule.value_or(TableRule::Sequential));
    const auto catalogue = policyCatalogue();
    const bool isKnown = std::ranges::count(catalogue, plan.policy, &PolicyMethod::name) > 0;
    return overflows || !isKnown ? policyNames::planned : plan.policy;
}

std::vector<StudyOption> designOptions(std::string (*policyFromPlan)(const Plan&)) {
    std::vector<StudyOption> options = targetOptions();
    StudyOption policy = policyOption(policyNames::fair, "design-policy");
    policy.fromPlan = policyFromPlan;
    options.insert(std::ranges::find(options, "survive", &StudyOption::name), policy);
    options.push_back(afterFailureOption());
    options.back().needs = "survive";
    return options;
}

std::vector<StudyOption> purchaseOptions() {
    std::vector<StudyOption> options = designOptions(policyToSizeFor);
    options.push_back(
        {.name = "keep-installed", .label = "Upgrade", .help = "Keep what is installed, and add the least."});
    options.push_back({.name = "module",
                       .kind = StudyOption::Count,
                       .label = "Circuits in a module",
                       .help = "Buy circuits in multiples of this, on links without modules of their own.",
                       .usual = "1",
                       .least = 1,
                       .most = limits::circuits});
    options.push_back({.name = "new-links",
                       .kind = StudyOption::SomeNodes,
                       .label = "New links between",
                       .help = "Also try a link between any two of these nodes, or of all, that have none."});
    options.push_back(
        {.name = "new-link-cost",
         .kind = StudyOption::Number,
         .label = "Cost of a circuit there",
         .help = "Of a circuit on a new link; by default as on the link nearest to it in length.",
         .most = limits::magnitude,
         .needs = "new-links"});
    options.push_back({.name = "new-link-fixed-cost",
                       .kind = StudyOption::Number,
                       .label = "Fixed cost of a new link",
                       .help = "Paid once for each new link; by default as for that link.",
                       .most = limits::magnitude,
                       .needs = "new-links"});
    return options;
}

bool keepsInstalled(const StudyValues& values) {
    return values.has("keep-installed");
}

/// A node's name may hold commas, so parts are joined until they make one.
std::vector<std::string> nodesForNewLinks(const StudyCall& call) {
    std::vector<std::string> names;
    if (call.values.text("new-links") == "all") {
        std::ranges::transform(call.network.nodes, std::back_inserter(names), &Node::id);
        return names;
    }
    const std::vector<std::string> parts = call.values.names("new-links");
    for (auto first = parts.begin(); first != parts.end();) {
        const auto nameUpTo = [&](auto end) { return std::string(trimmed(joined({first, end}, ","))); };
        auto end = parts.end();
        while (end > first + 1 && !findNode(call.network, nameUpTo(end)))
            --end;
        if (!nameUpTo(end).empty())
            names.push_back(nameUpTo(end));
        first = end;
    }
    return names;
}

DimensionOptions dimensionOptions(const StudyCall& call) {
    const StudyValues& values = call.values;
    const Targets targets = targetsOf(values);
    return {.blocking = targets.blocking,
            .policy = values.text("policy"),
            .module = values.count("module").value_or(1),
            .serviceTargets = targets.services,
            .surviveLinks = targets.survive.links,
            .failureBlocking = targets.failureBlocking,
            .keepInstalled = keepsInstalled(values),
            .surviveNodes = targets.survive.nodes,
            .surviveRisks = targets.survive.risks,
            .afterFailure = afterFailureOf(values),
            .newLinks = {nodesForNewLinks(call), values.number("new-link-cost"),
                         values.number("new-link-fixed-cost")}};
}

/// An upgrade counts from the old capacities, and routes may change with a link that has no circuits.
bool outlastsApplying(const Network& network, const Dimensioning& dimensioning) {
    const auto staysOpenOrEmpty = [](const Link& link, int capacity) {
        return (link.capacity > 0) == (capacity > 0);
    };
    return dimensioning.design && !dimensioning.options.keepInstalled &&
           dimensioning.options.policy != policyNames::planned &&
           std::ranges::equal(network.links, dimensioning.design->capacities, staysOpenOrEmpty);
}

Findings runDesignShard(const StudyCall& call, const Shard& shard) {
    const std::optional<DesignShard> found =
        findDesignShard(call.network, dimensionOptions(call), shard, call.budget, call.progress);
    if (!found)
        return findingsOf(call.network, Dimensioning());
    Findings findings{
        .sentences = {"These capacities are confirmed for a share of the failures only. Save each shard with "
                      "--json, and join them with merge."},
        .table = {"Capacities of shard " + std::to_string(shard.number) + "/" + std::to_string(shard.count),
                  {{"link", "Link"}, {"capacity", "C needed"}}},
        .json = Json::object(),
        .shardPart = Json::object(
            {{"number", shard.number}, {"count", shard.count}, {"capacities", found->capacities}})};
    for (int link = 0; link < std::ssize(found->capacities); ++link)
        findings.table.rows.push_back({linkName(call.network, link), std::int64_t{found->capacities[link]}});
    return findings;
}

Findings runDimension(const StudyCall& call) {
    if (call.shard)
        return runDesignShard(call, *call.shard);
    const Dimensioning result = dimension(call.network, dimensionOptions(call), call.budget, call.progress);
    Findings findings = findingsOf(call.network, result);
    if (outlastsApplying(call.network, result))
        findings.proposal->onceApplied =
            std::make_shared<const Findings>(findingsOf(findings.proposal->appliedTo(call.network), result));
    return findings;
}

Findings mergeDesign(const StudyCall& call, std::span<const ShardPart> parts) {
    std::vector<DesignShard> shards;
    for (const ShardPart& part : parts) {
        JsonMembers members(part.json, part.place, "shard");
        DesignShard& shard = shards.emplace_back();
        members.readRequired("number", shard.shard.number);
        members.readRequired("count", shard.shard.count);
        members.readRequired("capacities", shard.capacities);
        const auto isPossible = [](int circuits) { return circuits >= 0 && circuits <= limits::circuits; };
        if (shard.capacities.size() != call.network.links.size() ||
            !std::ranges::all_of(shard.capacities, isPossible))
            members.fail(part.json,
                         "it must give each link from 0 to " + countText(limits::circuits, "circuit"));
    }
    return findingsOf(call.network, mergeDesignShards(call.network, dimensionOptions(call), shards,
                                                      call.budget, call.progress));
}

Findings runCurve(const StudyCall& call) {
    return findingsOf(call.network,
                      costAgainstBlocking(call.network, dimensionOptions(call), call.budget, call.progress));
}

Findings runGrowth(const StudyCall& call) {
    return findingsOf(call.network,
                      findGrowth(call.network, dimensionOptions(call), call.budget, call.progress));
}

} // namespace

Study dimensionStudy() {
    return {.name = "dimension",
            .heading = "The circuits needed",
            .question = "How many circuits does each link need?",
            .meaning = "Cheap circuits and their routing for a target, and a floor for any policy.",
            .options = purchaseOptions(),
            .proposes = true,
            .makesPlan = true,
            .needsCapacities = keepsInstalled,
            .run = runDimension,
            .merge = mergeDesign,
            .shardsNeed = "survive"};
}

Study curveStudy() {
    std::vector<StudyOption> options = purchaseOptions();
    std::ranges::find(options, "blocking", &StudyOption::name)->help =
        "It is varied. The targets for services and for failures keep their ratios to it.";
    return {.name = "curve",
            .heading = "Cost against blocking",
            .question = "What does a stricter target cost?",
            .meaning = "The design and its floor, for targets from 5% down to 0.1%.",
            .verb = "dimension",
            .options = std::move(options),
            .needsCapacities = keepsInstalled,
            .run = runCurve};
}

Study growthStudy() {
    return {.name = "growth",
            .heading = "Room for growth",
            .question = "How far can the traffic grow?",
            .meaning = "The growth before a target is missed, and the most under any policy.",
            .verb = "dimension",
            .options =
                designOptions([](const Plan& /*plan*/) -> std::string { return policyNames::planned; }),
            .run = runGrowth};
}

} // namespace trunkline
