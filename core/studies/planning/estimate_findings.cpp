#include "core/studies/planning/blocking_estimate.h"

#include "core/model/services.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/scenario/day.h"
#include "core/studies/planning/planning_text.h"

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
    return !point.converged                   ? "an unknown share"
           : point.blocking < negligibleShare ? "next to none"
                                              : percentText(point.blocking);
}

void addRow(Table& table, std::vector<Cell> row, const Cell& fixedPoint, const Estimate* simulated) {
    row.insert(row.end(), {fixedPoint, simulated ? Cell(simulated->mean) : Cell(),
                           simulated ? Cell(simulated->halfWidth) : Cell()});
    table.rows.push_back(std::move(row));
}

Series traceSeries(const std::string& name, const std::vector<TracePoint>& trace) {
    Series series{name, Series::Style::Line};
    for (const TracePoint& point : trace)
        series.points.push_back({point.time, point.blocking});
    return series;
}

/// A day's traces are of one period, and belong beside that period's fixed points.
Chart traceChart(const BlockingEstimate& day) {
    const BlockingEstimate& traced =
        *std::ranges::find(periodsOf(day), day.period, &BlockingEstimate::period);
    Plot plot{
        .x = {.title = "Time (mean holding times)", .key = "time", .minimum = 0},
        .y = {.title = "Calls lost", .key = "blocking", .percent = true, .minimum = 0},
        .series = {traceSeries("From empty", traced.fromEmpty), traceSeries("From full", traced.fromFull)}};
    const std::vector<FixedPoint>& dar = traced.policies.back().solutions;
    for (const FixedPoint& solution : dar)
        if (solution.converged)
            plot.guides.push_back({Guide::Horizontal, solution.blocking,
                                   &solution == &dar.front() ? "Fixed point" : "Congested fixed point"});
    const std::string when = day.period.empty() ? "" : ", in " + day.period;
    return {.title = "Blocking over time under DAR" + when,
            .caption = "DAR's blocking over time, from an empty and from a full start" + when + ".",
            .plot = std::move(plot)};
}

std::string simulatedPlanSentence(const BlockingEstimate& day) {
    std::string sentence = "Simulated, the plan loses " + percentText(day.planned->blocking.mean) + ".";
    for (const BlockingEstimate& period : periodsOf(day))
        if (const std::optional<TwoStates>& states = period.planned->twoStates)
            return sentence + " Once congested" + (period.period.empty() ? "" : " in " + period.period) +
                   ", it can go on losing " + percentText(states->congested.blocking) + ".";
    return sentence;
}

} // namespace

Findings findingsOf(const BlockingEstimate& estimate) {
    Findings findings{.table = {"Share of calls lost",
                                withBlockingColumns({{"policy", "Policy"}, {"start", "Reached from"}})},
                      .notices = estimate.notices};
    for (const BlockingEstimate::ForPolicy& each : estimate.policies) {
        for (std::size_t index = 0; index < each.solutions.size(); ++index) {
            const char* start = each.solutions.size() == 1 ? "any start" : index == 0 ? "empty" : "congested";
            addRow(findings.table, {each.policy, start},
                   fixedPointCell(each.solutions[index], each.solutions[index].blocking),
                   each.simulated ? &each.simulated->blocking : nullptr);
        }
    }
    if (estimate.planned)
        addRow(findings.table, {policyNames::planned, "any start"}, Cell(), &estimate.planned->blocking);
    findings.json = Json::object(
        {{"may_be_bistable", estimate.mayBeBistable()}, {"estimates", tableJson(findings.table)}});
    if (estimate.policies.empty()) {
        findings.sentences = {"Stopped before there was an estimate."};
        return findings;
    }
    findings.charts = {traceChart(estimate)};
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
    if (estimate.planned)
        findings.sentences.push_back(simulatedPlanSentence(estimate));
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
    const auto addDemands = [&](const std::string& policy, const FixedPoint* point,
                                const std::optional<SimulationResult>& simulated) {
        for (std::size_t index = 0; index < network.demands.size(); ++index) {
            const Demand& demand = network.demands[index];
            addRow(table, {network.nodes[demand.from].id, network.nodes[demand.to].id, policy},
                   point ? fixedPointCell(*point, point->demandBlocking[index]) : Cell(),
                   simulated ? &simulated->demands[index].blocking : nullptr);
            if (!services.names.empty())
                table.rows.back().emplace_back(services.names[services.ofDemand[index]]);
        }
    };
    for (const BlockingEstimate::ForPolicy& each : estimate.policies)
        addDemands(each.policy, &each.solutions.front(), each.simulated);
    if (estimate.planned)
        addDemands(policyNames::planned, nullptr, estimate.planned);
    return table;
}

} // namespace trunkline
