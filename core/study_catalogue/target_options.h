#pragma once

#include "core/model/targets.h"
#include "core/scenario/protection.h"
#include "core/study_catalogue/study_option.h"

/// The options that the studies of plans, designs and failures share.
namespace trunkline {

/// blocking, service-blocking, survive and failure-blocking. Where there is a plan, its own are the usual
/// ones.
std::vector<StudyOption> targetOptions();
Targets targetsOf(const StudyValues& values);

/// "links", "nodes" and "risks".
std::vector<Choice> outageChoices();
OutageKinds outageKindsOf(const StudyValues& values, const std::string& option);

StudyOption afterFailureOption();

/// Unset where the policy is to decide.
std::optional<AfterFailure> afterFailureOf(const StudyValues& values);

} // namespace trunkline
