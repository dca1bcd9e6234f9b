#pragma once

#include "app/cli/call.h"
#include "core/studies/planning/failures.h"

namespace trunkline::cli {

/// Prints and plots a study of failures, whether it comes from one run or from merged shards.
void deliverFailures(const Call& call, const Network& network, const FailureStudy& study);

} // namespace trunkline::cli
