#include "ui/report/report.h"

#include "app/cli/network_io.h"
#include "app/cli/shared_options.h"
#include "app/cli/study_io.h"
#include "app/cli/terminal.h"
#include "core/studies/compare/brief_tables.h"
#include "core/studies/compare/compare_summary.h"
#include "ui/figures/export.h"

namespace trunkline::cli {
namespace {

void runReport(Call& call) {
    call.require("output");
    ReportOptions options{.fileName = call.operands().front(),
                          .sections = call.choices("sections"),
                          .onProgress = showProgress,
                          .period = call.text("period").value_or("")};
    for (const Study& study : studyCatalogue())
        studyValues(call, study, FlagNames::InReport); // Wrong usage is reported before any work.
    startHeadlessDrawing();
    const Network network = openInput(call);
    for (const Study& study : studyCatalogue())
        options.studies[study.name].values = studyValues(call, study, FlagNames::InReport, &network);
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
    Options ofStudies;
    for (const Study& study : studyCatalogue())
        ofStudies =
            join({ofStudies, inGroup("The section " + study.name, studyFlags(study, FlagNames::InReport))});
    return {"report", "FILE", "Write the whole analysis, with its figures, as PDF or HTML",
            join({own, ofStudies, boundFlags(), policyFlags(), inputFlags()}), runReport};
}

} // namespace trunkline::cli
