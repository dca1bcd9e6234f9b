#pragma once

#include "ui/report/report.h"

/// The report's sections. To add one, write such a function and add a row in catalogue.cpp.
namespace trunkline {

std::vector<Block> answerSection(const ReportInput& input);
std::vector<Block> servicesSection(const ReportInput& input);
std::vector<Block> periodsSection(const ReportInput& input);
std::vector<Block> networkSection(const ReportInput& input);
std::vector<Block> resultsSection(const ReportInput& input);
std::vector<Block> reservesSection(const ReportInput& input);
std::vector<Block> sweepSection(const ReportInput& input);
std::vector<Block> acceptanceSection(const ReportInput& input);
std::vector<Block> inputsSection(const ReportInput& input);
std::vector<Block> settingsSection(const ReportInput& input);

/// The section of any row of the catalogue of studies.
std::vector<Block> studySection(const Study& study, const ReportInput& input);

/// A report has one value for each flag, so that one command can make it again. Where studies share a flag,
/// the first of them that the options name decides.
StudyValues reportValues(const Study& study, const ReportOptions& options);

} // namespace trunkline
