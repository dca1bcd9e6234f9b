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
std::vector<Block> valueSection(const ReportInput& input);
std::vector<Block> dimensionSection(const ReportInput& input);
std::vector<Block> curveSection(const ReportInput& input);
std::vector<Block> growthSection(const ReportInput& input);
std::vector<Block> failuresSection(const ReportInput& input);
std::vector<Block> estimateSection(const ReportInput& input);
std::vector<Block> inputsSection(const ReportInput& input);
std::vector<Block> settingsSection(const ReportInput& input);

} // namespace trunkline
