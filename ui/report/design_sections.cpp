#include "ui/report/sections.h"

#include "core/io/text/strings.h"
#include "core/support/error.h"
#include "ui/figures/charts/design_figures.h"
#include "ui/figures/charts/plan_figures.h"
#include "ui/figures/network/network_figure.h"

/// The sections that hold the network to targets for its blocking.
namespace trunkline {
namespace {

/// An impossible target is the section's answer, and no reason to lose the report.
std::vector<Block> sectionOf(const ReportInput& input, const std::function<std::vector<Block>()>& write) {
    if (input.comparison.routed->routes.empty() || offeredLoad(input.network) == 0)
        return {};
    try {
        return write();
    } catch (const InputError& error) {
        return {Paragraph{std::string("This study has no answer: ") + error.what() + "."}};
    }
}

std::vector<Block> blocksOf(const Findings& findings, const std::vector<CaptionedFigure>& figures) {
    std::vector<Block> blocks{Paragraph{joined(findings.sentences, " ")}};
    if (findings.table.rows.empty())
        return blocks;
    for (const CaptionedFigure& figure : figures)
        if (figure.figure)
            blocks.emplace_back(figure);
    blocks.emplace_back(findings.table);
    return blocks;
}

/// Null where the design changes nothing.
std::shared_ptr<Figure> changesFigure(const Network& network, const Dimensioning& dimensioning) {
    const Highlight changes =
        dimensioning.design ? capacityChanges(network, dimensioning.design->appliedTo(network)) : Highlight();
    return changes.empty() ? nullptr
                           : std::make_shared<NetworkFigure>(network, NetworkMarks{.highlight = changes},
                                                             usualView(network));
}

} // namespace

std::vector<Block> dimensionSection(const ReportInput& input) {
    return sectionOf(input, [&] {
        const Network& network = input.network;
        const ReportOptions& options = input.options;
        const Dimensioning result =
            options.dimensioning ? *options.dimensioning : dimension(network, options.targets, input.budget);
        return blocksOf(
            findingsOf(network, result),
            {{designCostFigure(network, result), "The design, beside the floor that no policy can go below."},
             {peakSavingFigure(network, result),
              "What it saves to plan all periods at once, rather than for each demand's own peak."},
             {changesFigure(network, result), "The circuits that each link gains or loses."}});
    });
}

std::vector<Block> curveSection(const ReportInput& input) {
    return sectionOf(input, [&] {
        const ReportOptions& options = input.options;
        const CostCurve curve = options.costCurve
                                    ? *options.costCurve
                                    : costAgainstBlocking(input.network, options.targets, input.budget);
        return blocksOf(findingsOf(curve), {{costCurveFigure(input.network, curve),
                                             "The cost of a design for each target. The least possible cost "
                                             "lies between the two lines."}});
    });
}

std::vector<Block> growthSection(const ReportInput& input) {
    return sectionOf(input, [&] {
        const Growth growth = findGrowth(input.network, input.options.targets, input.budget);
        return blocksOf(findingsOf(input.network, growth),
                        {{growthFigure(growth), "The worst demand's blocking as all traffic grows."}});
    });
}

} // namespace trunkline
