#include "ui/report/sections.h"

#include "core/io/text/strings.h"
#include "core/support/error.h"

#include <algorithm>

namespace trunkline {
namespace {

std::vector<Block> blocksOf(const Findings& findings, const ReportInput& input) {
    std::vector<Block> blocks{Paragraph{joined(findings.sentences, " ")}};
    for (const std::string& notice : findings.notices)
        if (std::ranges::count(input.comparison.notices, notice) == 0)
            blocks.emplace_back(Paragraph{notice});
    std::ranges::move(figuresOf(input.network, findings), std::back_inserter(blocks));
    if (!findings.table.rows.empty())
        blocks.emplace_back(findings.table);
    if (findings.detail)
        blocks.emplace_back(*findings.detail);
    return blocks;
}

} // namespace

StudyValues reportValues(const Study& study, const ReportOptions& options) {
    OptionTexts byFlag;
    for (const Study& each : studyCatalogue())
        if (const auto answer = options.studies.find(each.name); answer != options.studies.end())
            for (const StudyOption& option : each.options)
                byFlag.emplace(option.reportName(), answer->second.values.text(option.name));
    OptionTexts given;
    for (const StudyOption& option : study.options)
        if (byFlag.contains(option.reportName()))
            given[option.name] = byFlag.at(option.reportName());
    return {study.options, given};
}

std::vector<Block> studySection(const Study& study, const ReportInput& input) {
    if (input.comparison.routed->routes.empty() || offeredLoad(input.network) == 0)
        return {};
    const StudyValues values = reportValues(study, input.options);
    const auto known = input.options.studies.find(study.name);
    if (known != input.options.studies.end() && known->second.findings && known->second.values == values)
        return blocksOf(*known->second.findings, input);
    try {
        return blocksOf(study.run({.network = input.network,
                                   .values = values,
                                   .budget = input.budget,
                                   .comparison = &input.comparison}),
                        input);
    } catch (const InputError&
                 error) { // An impossible target is the section's answer, and no reason to lose the report.
        return {Paragraph{std::string("This study has no answer: ") + error.what() + "."}};
    }
}

} // namespace trunkline
