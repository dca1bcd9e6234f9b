#pragma once

#include "core/studies/planning/failures.h"

/// A study of failures, in words.
namespace trunkline {

std::vector<std::string> failureSentences(const Network& network, const FailureStudy& study);

/// Each once, with the failures that gave it.
std::vector<std::string> failureNotices(const FailureStudy& study);

using FailureLoss = double (Failure::*)(const Failure& intact) const;

/// Of a failure over a day: the period in which that loss is greatest.
int costliestPeriod(const Failure& failure, const Failure& intact, FailureLoss loss);

} // namespace trunkline
