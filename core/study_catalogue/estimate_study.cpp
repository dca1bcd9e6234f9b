#include "core/study_catalogue/study.h"

#include "core/studies/planning/blocking_estimate.h"
#include "core/study_catalogue/period_findings.h"

namespace trunkline {
namespace {

Findings runEstimate(const StudyCall& call) {
    const EstimateOptions options{.simulate = !call.values.has("instant"),
                                  .trace = call.wantsCharts,
                                  .duration = call.values.number("duration").value_or(0)};
    const BlockingEstimate estimate = estimateBlocking(call.network, options, call.budget, call.progress);
    Findings findings = findingsByPeriod(call.network, estimate, estimate.periods,
                                         [](const BlockingEstimate& result) { return findingsOf(result); });
    if (call.values.has("demands")) {
        findings.detail = demandEstimates(call.network, estimate);
        findings.json.add("demands", tableJson(*findings.detail));
    }
    return findings;
}

} // namespace

Study estimateStudy() {
    return {.name = "estimate",
            .heading = "The Erlang fixed point",
            .question = "Can the network get stuck in congestion?",
            .meaning = "Blocking by the Erlang fixed point, and whether congestion can last.",
            .options = {{.name = "instant", .help = "Leave out the simulated figures."},
                        {.name = "demands", .help = "Add each demand's blocking."},
                        {.name = "duration",
                         .kind = StudyOption::Number,
                         .help = "Of the trace that the figure shows, in mean holding times.",
                         .usual = exactText(EstimateOptions().duration),
                         .least = 1e-3,
                         .most = 1e6}},
            .run = runEstimate};
}

} // namespace trunkline
