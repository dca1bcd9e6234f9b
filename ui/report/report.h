#pragma once

#include "core/studies/compare/compare.h"
#include "core/study_catalogue/study.h"
#include "ui/figures/charts/findings_figures.h"

#include <filesystem>
#include <memory>
#include <span>
#include <variant>
#include <vector>

namespace trunkline {

/// The pieces of a report. All their text is plain.
struct Paragraph {
    std::string text;
};
struct CommandLine {
    std::string text;
};
using Block = std::variant<Paragraph, CommandLine, Table, CaptionedFigure>;

struct ReportSection {
    std::string heading;
    std::vector<Block> blocks;
};

/// Figures and tables are numbered in their captions and titles.
struct Report {
    std::string title;
    std::vector<ReportSection> sections;
    Comparison comparison; ///< The one that it was written from.
};

struct ReportOptions {
    std::string fileName; ///< Of the network, for the command that makes it again. No folder is shown.
    std::optional<std::vector<std::string>> sections; ///< Unset means the catalogue's defaults.
    std::shared_ptr<const Comparison> comparison;     ///< Of this very network. It is finished if need be.
    std::function<void(double share, const std::string& activity)> onProgress;
    std::string period; ///< Of the file, where the network is one period of it.

    /// By name: the options of some studies and, where they have been run on this very network, their
    /// findings.
    std::map<std::string, StudyAnswer> studies;
};

/// What a section is written from.
struct ReportInput {
    const Network& network;
    const Comparison& comparison; ///< Partial after a stopped run, but `routed` is never null.
    const ReportOptions& options;
    const Budget& budget;
};

/// A row of the catalogue, which the window, the command line and the help all read.
struct SectionMethod {
    std::string_view name;
    std::string_view heading;
    std::string_view meaning;
    bool isDefault = true;
    bool isStudy = false; ///< It computes, so it is left out once the budget has ended.

    /// Runs on a worker thread: it may make figures, but not paint them. No blocks means no section.
    std::function<std::vector<Block>(const ReportInput&)> write;
};

/// In the order of the report.
std::span<const SectionMethod> sectionCatalogue();

/// Does all the computing, on any thread. An exhausted budget gives a report of what is known by then.
Report makeReport(const Network& network, const ReportOptions& options = {}, const Budget& budget = {});

/// On the main thread. Replaces the file atomically, and throws InputError on failure.
void saveReport(const Report& report, const std::filesystem::path& file);

/// One file that needs no other.
std::string reportHtml(const Report& report);
std::string reportPdf(const Report& report);

/// Whether a table's column is set flush left: it holds text rather than numbers.
bool isTextColumn(const Table& table, std::size_t column);

} // namespace trunkline
