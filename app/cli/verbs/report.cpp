#include "ui/report/report.h"

#include "app/cli/network_io.h"
#include "app/cli/shared_options.h"
#include "app/cli/target_flags.h"
#include "app/cli/terminal.h"
#include "core/policies/catalogue.h"
#include "core/studies/compare/brief_tables.h"
#include "core/studies/compare/compare_summary.h"
#include "ui/figures/export.h"

namespace trunkline::cli {
namespace {

DimensionOptions targetsOf(const Call& call) {
    const std::optional<int> choice = call.choice("design-policy");
    return targetOptions(call, "target",
                         choice ? std::string(policyCatalogue()[*choice].name)
                                : ReportOptions().targets.policy);
}

void runReport(Call& call) {
    call.require("output");
    startHeadlessDrawing();
    const Network network = openInput(call);
    const ReportOptions options{.fileName = call.operands().front(),
                                .sections = call.choices("sections"),
                                .onProgress = showProgress,
                                .period = call.text("period").value_or(""),
                                .targets = targetsOf(call)};
    const Report report = makeReport(network, options, call.budget());
    saveReport(report, *call.path("output"));
    printNotices(report.comparison.notices);
    const Comparison& comparison = report.comparison;
    call.print({.sentences = answerSentences(comparison),
                .tables = {comparisonTable(comparison)},
                .brief = {briefComparisonTable(comparison, usualMeasure(comparison))}});
}

} // namespace

Verb reportVerb() {
    const Options own{outputOption("output", "The .pdf or .html file to write.", fileKinds::report),
                      {"sections", "NAME,...", "The sections to write, in place of the usual ones.",
                       choicesOf(sectionCatalogue())}};
    const Options design{
        {"target", "SHARE", "The most that any demand may lose; by default 0.01."},
        {"design-policy", "NAME", "The routing policy; by default fair.", choicesOf(policyCatalogue())}};
    return {"report", "FILE", "Write the whole analysis, with its figures, as PDF or HTML",
            join({own, inGroup("Dimension, curve and growth", join({design, targetFlags()})), boundFlags(),
                  policyFlags(), inputFlags()}),
            runReport};
}

} // namespace trunkline::cli
