#include "core/studies/compare/compare_summary.h"

#include "core/studies/compare/wording.h"
#include "core/support/table_shape.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

Cell cellOf(std::optional<double> value) {
    return value ? Cell(*value) : Cell();
}

Cell gapCell(const Comparison& comparison, const SimulationResult& result) {
    const Bound* bound = comparison.bestBound();
    return cellOf(bound ? gapBetween(bound->value, result.reward.mean) : std::nullopt);
}

/// Rounded up, so that "within" stays true.
std::string ceilingText(double value, int digits) {
    if (value <= 0)
        return "0";
    const double step = std::min(1.0, std::pow(10.0, std::floor(std::log10(value)) + 1 - digits));
    return significantText(std::ceil(value / step - 1e-6) * step, digits);
}

std::string gapSentence(const Comparison& comparison, double gap) {
    const Estimate& reward = comparison.bestPolicy()->reward;
    if (comparison.bestBound()->value <= reward.mean + reward.halfWidth || gap < 1e-6)
        return "It is optimal, as far as the simulation can tell.";
    return "It is within " + ceilingText(100 * gap, 2) + "% of optimal.";
}

Column shareColumn(const char* key, const char* heading) {
    return {key, heading, 3, true};
}

} // namespace

std::vector<std::string> answerSentences(const Comparison& comparison) {
    if (comparison.routed && comparison.routed->offeredLoad() == 0)
        return {"No traffic is offered, so there is nothing to earn."};
    const SimulationResult* policy = comparison.bestPolicy();
    const Bound* bound = comparison.bestBound();
    if (bound && bound->value == 0)
        return {"No call with a reward can be carried, so every policy earns 0."};

    const std::optional<double> gap = comparison.gap();
    constexpr int digits = 5;
    std::vector<std::string> sentences;
    if (policy) {
        const std::string label = labelOf(*policy);
        sentences.push_back((comparison.policies.size() > 1 ? "The best policy, " + label + "," : label) +
                            " earns " + significantText(policy->reward.mean, digits) + ".");
    }
    if (bound)
        sentences.push_back("No policy can earn more than " + significantText(bound->value, digits) + ".");
    if (gap)
        sentences.push_back(gapSentence(comparison, *gap));
    return sentences;
}

Table boundTable(const Comparison& comparison) {
    Table table{"Upper bounds",
                {{"method", "Method"},
                 {"label", "Bound"},
                 {"value", "Reward at most", 8},
                 {"tolerance", "Tolerance", 2},
                 {"outcome", "Outcome"},
                 {"seconds", "Seconds", 2}}};
    for (const Bound& bound : comparison.bounds)
        table.rows.push_back({bound.method, labelOf(bound), bound.value, bound.tolerance,
                              std::string(outcomeName(bound.outcome)), bound.seconds});
    return table;
}

Table policyTable(const Comparison& comparison) {
    Table table{"Policies",
                {{"policy", "Policy"},
                 {"label", "Name"},
                 {"reward", "Reward"},
                 {"half_width", "± 95%", 2},
                 shareColumn("gap", "Gap"),
                 shareColumn("blocking", "Blocking"),
                 shareColumn("rerouted", "Rerouted"),
                 {"arrivals", "Arrivals"},
                 {"seconds", "Seconds", 2}}};
    for (const SimulationResult& result : comparison.policies)
        table.rows.push_back({result.policy, labelOf(result), result.reward.mean, result.reward.halfWidth,
                              gapCell(comparison, result), result.blocking.mean, result.rerouted,
                              result.arrivals, result.seconds});
    return table;
}

Table comparisonTable(const Comparison& comparison) {
    Table table{"Bounds and policies",
                {{"kind", "Kind"},
                 {"name", "Name"},
                 {"reward", "Reward"},
                 {"error", "±", 2},
                 shareColumn("gap", "Gap"),
                 shareColumn("blocking", "Blocking")}};
    for (const Bound& bound : comparison.bounds)
        table.rows.push_back({"bound", labelOf(bound), bound.value, bound.tolerance, {}, {}});
    for (const SimulationResult& result : comparison.policies)
        table.rows.push_back({"policy", labelOf(result), result.reward.mean, result.reward.halfWidth,
                              gapCell(comparison, result), result.blocking.mean});
    return table;
}

Table comparisonTableForScripts(const Comparison& comparison) {
    Table table = comparisonTable(comparison);
    const std::size_t name = columnIndex(table, "name");
    auto row = table.rows.begin();
    for (const Bound& bound : comparison.bounds)
        (*row++)[name] = bound.method;
    for (const SimulationResult& result : comparison.policies)
        (*row++)[name] = result.policy;
    return table;
}

Table linkTable(const Network& network, const SimulationResult& result) {
    Table table{"Links under " + labelOf(result),
                {{"from", "From"},
                 {"to", "To"},
                 {"capacity", "C"},
                 {"reserve", "Reserve"},
                 shareColumn("use", "Use"),
                 shareColumn("blocking", "Full"),
                 shareColumn("rerouted", "Rerouted")}};
    for (std::size_t index = 0; index < std::min(network.links.size(), result.links.size()); ++index) {
        const Link& link = network.links[index];
        const LinkResult& outcome = result.links[index];
        table.rows.push_back({network.nodes[link.from].id, network.nodes[link.to].id,
                              std::int64_t{link.enabled ? link.capacity : 0},
                              result.reserves.empty() ? Cell() : Cell(std::int64_t{result.reserves[index]}),
                              outcome.use, outcome.blocking, outcome.rerouted});
    }
    return table;
}

Table demandTable(const Network& network, const SimulationResult& result) {
    Table table{"Demands under " + labelOf(result),
                {{"from", "From"},
                 {"to", "To"},
                 {"rate", "λ"},
                 {"reward", "w"},
                 shareColumn("blocking", "Blocking"),
                 {"half_width", "± 95%", 2, true},
                 shareColumn("rerouted", "Rerouted")}};
    for (std::size_t index = 0; index < std::min(network.demands.size(), result.demands.size()); ++index) {
        const Demand& demand = network.demands[index];
        const DemandResult& outcome = result.demands[index];
        table.rows.push_back({network.nodes[demand.from].id, network.nodes[demand.to].id, demand.rate,
                              demand.reward, outcome.blocking.mean, outcome.blocking.halfWidth,
                              outcome.rerouted});
    }
    return table;
}

Table bottleneckTable(const Network& network, const Bound& bound) {
    Table table{"Bottlenecks",
                {{"side", "Calls leaving"},
                 {"links", "Links"},
                 {"capacity", "Circuits"},
                 {"load", "Erlangs", 4},
                 {"weight", "Reward lost", 3}}};
    for (const Bottleneck& cut : bound.bottlenecks) {
        std::string side;
        for (const int node : cut.nodes)
            side += (side.empty() ? "" : ", ") + network.nodes[node].id;
        std::string links;
        for (const int link : cut.links)
            links += (links.empty() ? "" : ", ") + linkName(network, link);
        table.rows.push_back({side, links, std::int64_t{cut.capacity}, cut.load, cut.weight});
    }
    return table;
}

} // namespace trunkline
