#include "core/studies/planning/blocking_estimate.h"

#include "core/model/services.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/studies/periods/day_estimate.h"
#include "core/studies/planning/planning_text.h"
#include "core/studies/planning/trial.h"
#include "core/support/text.h"

#include <algorithm>

namespace trunkline {
namespace {

std::vector<Column> withBlockingColumns(std::vector<Column> columns) {
    columns.insert(columns.end(), {{"fixed_point", "Fixed point (approximate)", 3, true},
                                   {"simulated", "Simulated", 3, true},
                                   {"half_width", "± 95%", 2, true, Rounding::Up}});
    return columns;
}

/// An iteration that did not settle gives no figure.
Cell fixedPointCell(const FixedPoint& point, double blocking) {
    return point.converged ? Cell(zeroIfNegligible(blocking)) : Cell();
}

std::string fixedPointShare(const FixedPoint& point) {
    return !point.converged                      ? "an unknown share"
           : point.blocking < roundingErrorShare ? "next to none"
                                                 : percentText(point.blocking);
}

void addRow(Table& table, std::vector<Cell> row, const Cell& fixedPoint, const Estimate* simulated) {
    row.insert(row.end(), {fixedPoint, simulated ? Cell(simulated->mean) : Cell(),
                           simulated ? Cell(simulated->halfWidth) : Cell()});
    table.rows.push_back(std::move(row));
}

} // namespace

bool BlockingEstimate::mayBeBistable() const {
    return std::ranges::any_of(policies, [](const ForPolicy& each) { return each.solutions.size() > 1; });
}

BlockingEstimate estimateBlocking(const Network& network, const EstimateOptions& options,
                                  const Budget& budget, const StudyProgress& progress) {
    if (!network.periods.empty())
        return estimateOverPeriods(network, options, budget, progress);
    const RoutedNetwork routed = routeNetwork(network, budget.stop);
    if (!routed.complete)
        return {};
    const Policy dar = makePolicy(routed, policyNames::dar, policyOptions(network.settings), budget);
    BlockingEstimate estimate{.policies = {{policyNames::direct, {directFixedPoint(routed, budget)}},
                                           {policyNames::dar, darFixedPoints(routed, dar.reserves, budget)}},
                              .notices = routed.notices};
    if (budget.exhausted())
        return {};
    if (options.onFixedPoints)
        options.onFixedPoints(estimate);

    if (options.trace) {
        progress(0, "tracing");
        TraceOptions trace{.duration = options.duration, .seed = network.settings.seed};
        estimate.fromEmpty = traceBlocking(routed, dar, trace, budget);
        trace.start = Start::Full;
        estimate.fromFull = traceBlocking(routed, dar, trace, budget);
    }
    for (int index = 0; index < 2 && options.simulate; ++index) {
        BlockingEstimate::ForPolicy& each = estimate.policies[index];
        each.simulated = tryPolicy(routed, each.policy, network.settings, simulationOptions(network.settings),
                                   budget, progress.part(index / 2.0, (index + 1) / 2.0));
    }
    return estimate;
}

Findings findingsOf(const BlockingEstimate& estimate) {
    Findings findings{.table = {"Share of calls lost",
                                withBlockingColumns({{"policy", "Policy"}, {"start", "Reached from"}})}};
    if (estimate.policies.empty())
        return {{"Stopped before there was an estimate."}, findings.table};
    for (const BlockingEstimate::ForPolicy& each : estimate.policies) {
        for (std::size_t index = 0; index < each.solutions.size(); ++index) {
            const char* start = each.solutions.size() == 1 ? "any start" : index == 0 ? "empty" : "congested";
            addRow(findings.table, {each.policy, start},
                   fixedPointCell(each.solutions[index], each.solutions[index].blocking),
                   each.simulated ? &each.simulated->blocking : nullptr);
        }
    }
    const std::vector<FixedPoint>& dar = estimate.policies[1].solutions;
    findings.sentences = {"By the Erlang fixed point, an approximation, direct routing loses " +
                          fixedPointShare(estimate.policies[0].solutions[0]) + " of the calls and DAR " +
                          fixedPointShare(dar[0]) + "."};
    if (estimate.mayBeBistable() && dar[1].converged)
        findings.sentences.push_back("The network may be bistable: once congested, DAR can go on losing " +
                                     percentText(dar[1].blocking) + ". Larger reserves prevent that.");
    for (const BlockingEstimate::ForPolicy& each : estimate.policies)
        if (!std::ranges::all_of(each.solutions, &FixedPoint::converged))
            findings.sentences.push_back(
                "The iteration for " + std::string(policyMethod(each.policy).label) +
                " did not settle, so a figure is missing." +
                (each.policy == policyNames::dar ? " The network may be on the edge of bistability." : ""));
    if (estimate.periods.size() > 1)
        findings.sentences.push_back("Those are shares of the calls of all periods. DAR can lose most in " +
                                     estimate.period + ".");
    return findings;
}

Table demandEstimates(const Network& network, const BlockingEstimate& estimate) {
    Table table{"Each demand's blocking",
                withBlockingColumns({{"from", "From"}, {"to", "To"}, {"policy", "Policy"}})};
    const Services services = servicesOf(network);
    if (!services.names.empty())
        table.columns.push_back({"service", "Service"});
    for (const BlockingEstimate::ForPolicy& each : estimate.policies) {
        for (std::size_t index = 0; index < network.demands.size(); ++index) {
            const Demand& demand = network.demands[index];
            addRow(table, {network.nodes[demand.from].id, network.nodes[demand.to].id, each.policy},
                   fixedPointCell(each.solutions[0], each.solutions[0].demandBlocking[index]),
                   each.simulated ? &each.simulated->demands[index].blocking : nullptr);
            if (!services.names.empty())
                table.rows.back().emplace_back(services.names[services.ofDemand[index]]);
        }
    }
    return table;
}

} // namespace trunkline
