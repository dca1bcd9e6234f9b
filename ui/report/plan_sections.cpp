#include "ui/report/sections.h"

#include "core/studies/compare/breakdown.h"
#include "ui/figures/charts/plan_figures.h"

/// The sections of the planning studies.
namespace trunkline {
namespace {

std::vector<Block> blocksOf(const Findings& findings, std::optional<CaptionedFigure> figure = {}) {
    Paragraph answer;
    for (const std::string& sentence : findings.sentences)
        answer.text += (answer.text.empty() ? "" : " ") + sentence;
    std::vector<Block> blocks{answer};
    if (findings.table.rows.empty())
        return blocks;
    if (figure)
        blocks.emplace_back(*figure);
    blocks.emplace_back(findings.table);
    return blocks;
}

bool hasNothingToPlan(const ReportInput& input) {
    return input.comparison.routed->offeredReward() == 0 || input.comparison.routed->routes.empty();
}

/// The report has given this reward already, from a run at least as long.
void adoptReward(Failure& intact, const std::string& policy, const Comparison& comparison) {
    if (const SimulationResult* result = findResult(comparison, policy))
        intact.asItWas = intact.recomputed = result->reward;
    for (std::size_t period = 0; period < std::min(intact.periods.size(), comparison.periods.size());
         ++period)
        adoptReward(intact.periods[period], policy, comparison.periods[period]);
}

} // namespace

std::vector<Block> valueSection(const ReportInput& input) {
    if (hasNothingToPlan(input))
        return {};
    const CircuitValues circuits = valueCircuits(input.network, input.budget);
    return blocksOf(findingsOf(input.network, circuits), {{circuitValueFigure(input.network, circuits),
                                                           "The reward that one more circuit would bring."}});
}

std::vector<Block> failuresSection(const ReportInput& input) {
    if (hasNothingToPlan(input))
        return {};
    FailureStudy study = studyFailures(input.network, {}, input.budget);
    if (study.intact)
        adoptReward(*study.intact, study.policy, input.comparison);
    Findings findings = findingsOf(input.network, study);
    std::ranges::move(noticesOf(study), std::back_inserter(findings.sentences));
    return blocksOf(findings,
                    {{failureFigure(study),
                      "The reward after each of the worst failures of a link: under the policy as it "
                      "was, as recomputed for the damaged network, and at best."}});
}

std::vector<Block> estimateSection(const ReportInput& input) {
    if (hasNothingToPlan(input))
        return {};
    const BlockingEstimate estimate = estimateBlocking(input.network, {.trace = true}, input.budget);
    return blocksOf(
        findingsOf(estimate),
        {{traceFigure(estimate), "DAR's blocking over time, from an empty and from a full start" +
                                     (estimate.periods.empty() ? "" : ", in " + estimate.period) + "."}});
}

} // namespace trunkline
