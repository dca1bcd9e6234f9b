#include "ui/report/report.h"

#include "core/io/output_files.h"
#include "core/io/text/bytes.h"
#include "core/io/text/encoding.h"
#include "core/scenario/day.h"
#include "core/support/error.h"
#include "core/support/text.h"
#include "ui/report/sections.h"

#include <algorithm>

namespace trunkline {
namespace {

/// A longer table is for a spreadsheet, not for a reader.
constexpr std::size_t mostRows = 2000;

bool isFinished(const Comparison& comparison) {
    return !comparison.live && comparison.progress >= 1 && comparison.outcome == Outcome::Converged &&
           comparison.deferred.empty();
}

std::vector<const SectionMethod*> chosenSections(const ReportOptions& options) {
    std::vector<const SectionMethod*> chosen;
    for (const SectionMethod& method : sectionCatalogue())
        if (hasSection(options, method.name))
            chosen.push_back(&method);
    return chosen;
}

std::vector<Block> writeSection(const SectionMethod& method, const ReportInput& input) {
    if (method.isStudy && input.budget.exhausted())
        return {Paragraph{"The run was stopped before this section."}};
    try {
        return method.write(input);
    } catch (const TooLargeError& error) {
        return {Paragraph{"This section is left out: " + std::string(error.what()) + "."}};
    }
}

void numberBlocks(Report& report) {
    int figures = 0;
    int tables = 0;
    for (ReportSection& section : report.sections)
        for (Block& block : section.blocks) {
            if (auto* figure = std::get_if<CaptionedFigure>(&block))
                figure->caption = "Figure " + std::to_string(++figures) + ". " + figure->caption;
            auto* table = std::get_if<Table>(&block);
            if (table == nullptr)
                continue;
            table->title = "Table " + std::to_string(++tables) + ". " + table->title;
            if (table->rows.size() > mostRows) {
                table->title += " (the first " + groupedText(mostRows) + " of " +
                                countText(std::ssize(table->rows), "row") + ")";
                table->rows.resize(mostRows);
            }
        }
}

} // namespace

Report makeReport(const Network& network, const ReportOptions& options, const Budget& budget) {
    constexpr double comparisonShare = 0.3;
    const auto progress = [&](double share, const std::string& activity) {
        if (options.onProgress)
            options.onProgress(share, activity);
    };
    CompareOptions compareOptions{.outlook = true, .previous = options.comparison, .improvesPrevious = true};
    compareOptions.onProgress = [&](const Comparison& soFar) {
        progress(comparisonShare * soFar.progress, soFar.activity);
    };
    Comparison comparison = options.comparison && isFinished(*options.comparison)
                                ? *options.comparison
                                : compare(network, compareOptions, budget);
    comparison.network = std::make_shared<const Network>(network); // Its nodes may have been renamed since.
    if (!comparison.routed || !comparison.routed->complete)
        comparison.routed = std::make_shared<const RoutedNetwork>(routeDay(network));

    Report report;
    report.title = !network.title.empty() ? network.title
                   : !options.fileName.empty()
                       ? nameAsText(std::filesystem::path(options.fileName).stem().string())
                       : "A loss network";
    if (!options.period.empty())
        report.title += ", " + options.period;
    const std::vector<const SectionMethod*> chosen = chosenSections(options);
    for (std::size_t index = 0; index < chosen.size(); ++index) {
        const SectionMethod& method = *chosen[index];
        progress(comparisonShare + (1 - comparisonShare) * index / chosen.size(),
                 "writing the section “" + std::string(method.heading) + "”");
        if (std::vector<Block> blocks = writeSection(method, {network, comparison, options, budget});
            !blocks.empty())
            report.sections.push_back({std::string(method.heading), std::move(blocks)});
    }
    numberBlocks(report);
    report.comparison = std::move(comparison);
    return report;
}

void saveReport(const Report& report, const std::filesystem::path& file) {
    checkEnding(file, fileKinds::report);
    writeFile(file, extensionOf(file) == "pdf" ? reportPdf(report) : reportHtml(report));
}

bool isTextColumn(const Table& table, std::size_t column) {
    // A number that is set with fixed decimals comes as text, in a column that asks for no digits.
    return table.columns[column].digits > 0 &&
           std::ranges::any_of(table.rows, [&](const std::vector<Cell>& row) {
               return std::holds_alternative<std::string>(row[column]);
           });
}

} // namespace trunkline
