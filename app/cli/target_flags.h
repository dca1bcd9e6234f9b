#pragma once

#include "app/cli/call.h"
#include "core/studies/planning/capacity/search/dimension_options.h"

/// The options of a design that `dimension` and `report` share.
namespace trunkline::cli {

Options targetFlags();

/// `blockingFlag` names the option that gives the target for all demands.
DimensionOptions targetOptions(const Call& call, const char* blockingFlag, const std::string& policy);

} // namespace trunkline::cli
