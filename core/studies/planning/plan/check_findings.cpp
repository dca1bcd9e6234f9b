#include "core/model/periods.h"
#include "core/scenario/scenario.h"
#include "core/studies/planning/plan/adoption.h"
#include "core/studies/planning/plan/plan_check.h"
#include "core/studies/planning/planning_text.h"

#include <algorithm>

namespace trunkline {
namespace {

using Case = PlanCheck::Case;

std::string verdictSentence(const Network& network, const PlanCheck& check) {
    const std::string targets = targetsText(network, check.plan.targets, check.plan.periods);
    if (check.met())
        return "The plan meets its target of " + targets + ".";
    if (!check.missed())
        return "Stopped after " + groupedText(std::ssize(check.cases)) + " of " +
               countText(check.planned, "case") + ", before the plan was confirmed.";
    const auto missed = std::ranges::count_if(check.cases, std::not_fn(&Case::met));
    return "The plan misses its target of " + targets + "." +
           (check.planned == 1 ? ""
                               : " It does so in " + groupedText(missed) + " of " +
                                     countText(std::ssize(check.cases), "case") + ".");
}

std::string worstSentence(const Network& network, const Case& worst) {
    const std::string when = scenarioText(network, worst.period, worst.failure);
    if (worst.congests)
        return "Once congested" + when + ", the network can stay so, and then loses " +
               percentText(worst.blocking.mean, 2) + " of all calls. Reserves usually cure this.";
    const std::string demand = demandName(network, worst.demand);
    if (worst.blocking.mean == 1)
        return demand + " loses every call" + when + ".";
    return "The worst demand, " + demand + when + ", loses " + percentText(worst.blocking.mean, 2) + " ± " +
           percentText(worst.blocking.halfWidth, 2, Rounding::Up) + "." +
           (worst.inDoubt ? " That is too close to its target to be sure." : "");
}

std::vector<std::string> checkSentences(const Network& network, const PlanCheck& check) {
    std::vector<std::string> sentences{verdictSentence(network, check)};
    if (!check.cases.empty())
        sentences.push_back(worstSentence(network, check.cases.front()));
    if (const std::string tables = failureTablesSentence(check.plan); !tables.empty())
        sentences.push_back(tables);
    if (!check.cutOff.empty())
        sentences.push_back("It does not protect the demands that a failure leaves without any path: " +
                            someNames(std::ssize(check.cutOff),
                                      [&](int place) { return demandName(network, check.cutOff[place]); }) +
                            ".");
    if (!check.plan.periods.empty())
        sentences.emplace_back("It promises nothing for the other periods.");
    return sentences;
}

std::string caseName(const Network& network, const Case& each) {
    const std::string failure = each.failure.empty() ? "Intact" : each.failure.label();
    return periodCount(network) > 1 ? failure + ", " + network.periods[each.period].id : failure;
}

Table caseTable(const Network& network, const PlanCheck& check) {
    const bool byPeriod = periodCount(network) > 1;
    const bool byFailure = check.plan.targets.survive.any();
    Table table{"The worst demand in each case",
                {{"worst_demand", "Worst demand"},
                 {"blocking", "Blocking", 3, true},
                 {"half_width", "± 95%", 2, true, Rounding::Up},
                 {"target", "Target", 6, true},
                 {"met", "Met"}}};
    if (byFailure)
        table.columns.insert(table.columns.begin(), {"failure", "Failure"});
    if (byPeriod)
        table.columns.insert(table.columns.begin(), {"period", "Period"});
    for (const Case& each : check.cases) {
        std::vector<Cell>& row = table.rows.emplace_back();
        if (byPeriod)
            row.emplace_back(network.periods[each.period].id);
        if (byFailure)
            row.push_back(each.failure.empty() ? Cell() : Cell(each.failure.label()));
        row.insert(row.end(), {demandName(network, each.demand), each.blocking.mean, each.blocking.halfWidth,
                               each.target, each.met() ? "yes" : "no"});
    }
    return table;
}

Chart caseChart(const Network& network, const PlanCheck& check) {
    Plot plot{.x = {.title = "The worst demand's blocking", .key = "blocking", .percent = true},
              .y = {.title = "Case", .key = "case"},
              .series = {{"Planned", Series::Style::Points}, {"Target", Series::Style::Points}},
              .note = chartRowsNote("worst", check.cases.size(), "case")};
    for (const Case& each : std::span(check.cases).first(std::min(check.cases.size(), mostChartRows))) {
        const double y = plot.y.add(caseName(network, each));
        plot.series[0].points.push_back(
            {.x = each.blocking.mean, .y = y, .xHalfWidth = each.blocking.halfWidth});
        if (each.target < 1)
            plot.series[1].points.push_back({each.target, y});
    }
    return {.title = "The plan against its targets",
            .caption = "The worst demand's blocking under the plan, in the cases that are hardest for it.",
            .plot = std::move(plot)};
}

Json checkJson(const Network& network, const PlanCheck& check) {
    Json json = Json::object({{"met", check.met()}});
    if (check.cases.empty())
        return json;
    const Case& worst = check.cases.front();
    return json.add("worst_demand", demandName(network, worst.demand))
        .add("worst_period", network.periods.empty() ? Json() : Json(network.periods[worst.period].id))
        .add("worst_failure", worst.failure.empty() ? Json() : Json(worst.failure.name))
        .add("worst_blocking", worst.blocking.mean)
        .add("half_width", worst.blocking.halfWidth)
        .add("target", worst.target)
        .add("in_doubt", std::ranges::any_of(check.cases, &Case::inDoubt));
}

} // namespace

Findings findingsOf(const Network& network, const PlanCheck& check) {
    Findings findings{.sentences = checkSentences(network, check),
                      .table = caseTable(network, check),
                      .notices = check.notices,
                      .json = checkJson(network, check),
                      .inVain = !check.met() && !check.missed(),
                      .missesTargets = check.missed()};
    findings.json.add("cases", tableJson(findings.table));
    if (check.cases.size() > 1)
        findings.charts = {caseChart(network, check)};
    for (const Case& each : check.cases)
        findings.rowSubjects.push_back({each.failure.empty() ? "" : "Failure of " + each.failure.label(),
                                        each.failure.links, each.failure.node});
    return findings;
}

} // namespace trunkline
