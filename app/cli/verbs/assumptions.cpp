#include "core/studies/planning/assumptions.h"
#include "app/cli/network_io.h"
#include "app/cli/period_flags.h"
#include "app/cli/shared_options.h"
#include "app/cli/terminal.h"
#include "core/io/tables/table_file.h"
#include "core/policies/catalogue.h"
#include "ui/figures/charts/assumptions_figure.h"

namespace trunkline::cli {
namespace {

AssumptionOptions assumptionOptions(const Call& call) {
    using namespace habitLimits;
    AssumptionOptions options;
    options.policies = call.choices("policy").value_or(options.policies);
    options.cases = call.choices("case").value_or(options.cases);
    Habits& habits = options.habits;
    habits.variation = call.number("variation", leastVariation, mostVariation).value_or(habits.variation);
    habits.retryChance = call.number("retry", 0, mostRetryChance).value_or(habits.retryChance);
    habits.retryDelay =
        call.number("retry-delay", leastRetryDelay, mostRetryDelay).value_or(habits.retryDelay);
    return options;
}

Json assumptionsJson(const Network& network, const AssumptionStudy& study) {
    Json json = Json::object({{"variation", study.habits.variation},
                              {"retry", study.habits.retryChance},
                              {"retry_delay", study.habits.retryDelay},
                              {"cases", tableJson(findingsOf(study).table)}});
    addPeriodsJson(json, network, [&](int period) {
        return Json::object({{"cases", tableJson(findingsOf(study.periods[period]).table)}});
    });
    return json;
}

void runAssumptions(Call& call) {
    const AssumptionOptions options = assumptionOptions(call);
    const bool plot = preparePlot(call);
    const Network network = openInput(call);
    const AssumptionStudy study = studyAssumptions(network, options, call.budget(), {showProgress});
    printNotices(study.notices);
    const Findings findings = findingsOf(study);
    if (call.has("json") || call.has("csv")) // Scripts get no sentences, and this one must not be missed.
        printNotice(findings.sentences.back());
    call.print({.sentences = findings.sentences,
                .tables = {findings.table},
                .json = assumptionsJson(network, study)});
    if (plot)
        writePlot(call, *assumptionsFigure(study));
}

} // namespace

Verb assumptionsVerb() {
    const Habits usual = AssumptionOptions().habits;
    const Options own{
        {"policy", "NAME,...", "The policies to simulate; by default price.", choicesOf(policyCatalogue())},
        {"case", "NAME,...",
         "What to set beside the standard result; by default fixed, lognormal and retries.",
         choicesOf(assumptionCases())},
        {"variation", "RATIO",
         "A lognormal holding time's standard deviation over its mean; by default " +
             exactText(usual.variation) + "."},
        {"retry", "SHARE",
         "The chance that a refused caller tries again, each time; by default " +
             exactText(usual.retryChance) + "."},
        {"retry-delay", "TIME",
         "The mean wait before that, in the call's mean holding times; by default " +
             exactText(usual.retryDelay) + "."}};
    return {"assumptions", "FILE", "Simulate other laws of holding time, and callers who try again",
            join({own, policyFlags(), plotFlags(), inputFlags()}), runAssumptions};
}

} // namespace trunkline::cli
