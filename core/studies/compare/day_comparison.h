#pragma once

#include "core/studies/compare/compare.h"

namespace trunkline {

/// Makes the rows, the notices and the deferred names of a day afresh from its `periods`. It has those rows
/// that every period has.
void joinPeriods(Comparison& day);

} // namespace trunkline
