#include "core/study_catalogue/study.h"

#include "core/studies/methods.h"
#include "core/studies/planning/capacity/circuit_values.h"
#include "core/studies/planning/capacity/spending.h"
#include "core/study_catalogue/period_findings.h"
#include "core/support/limits.h"

/// The studies of what more circuits would earn.
namespace trunkline {
namespace {

template <class Result>
Findings valueFindings(const Network& network, const Result& day) {
    return findingsByPeriod(network, day, day.periods,
                            [&](const Result& result) { return findingsOf(network, result); });
}

Findings runValue(const StudyCall& call) {
    return valueFindings(call.network, valueCircuits(call.network, call.budget, call.progress));
}

Findings runSpend(const StudyCall& call) {
    requirePlanFor(call.network, {call.values.text("policy")});
    const int circuits = call.values.count("spend").value_or(0);
    return valueFindings(call.network, spendCircuits(call.network, circuits, call.values.text("policy"),
                                                     call.budget, call.progress));
}

} // namespace

Study valueStudy() {
    return {.name = "value",
            .heading = "The value of a circuit",
            .question = "Which link most needs another circuit?",
            .meaning = "What each link would earn with one more circuit.",
            .isInUsualReport = true,
            .run = runValue};
}

Study spendStudy() {
    return {.name = "spend",
            .heading = "Where to add circuits",
            .question = "Where should some more circuits go?",
            .meaning = "The best places for some more circuits, and what they would earn.",
            .verb = "value",
            .options = {{.name = "spend",
                         .kind = StudyOption::Count,
                         .label = "Circuits",
                         .help = "Propose where this many circuits go, and confirm the gain by simulation.",
                         .usual = "10",
                         .least = 1,
                         .most = limits::circuits},
                        runningPolicyOption(policyNames::price, "spend-policy")},
            .proposes = true,
            .run = runSpend};
}

} // namespace trunkline
