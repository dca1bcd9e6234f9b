#pragma once

#include "app/cli/call.h"

namespace trunkline::cli {

/// What `merge` does where its operands are the shards of a surviving design.
void mergeDesigns(const Call& call);

} // namespace trunkline::cli
