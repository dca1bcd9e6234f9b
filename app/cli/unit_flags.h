#pragma once

#include "app/cli/call.h"
#include "core/io/import/import.h"

/// The options that say what a file's numbers and names mean, where it leaves that open.
namespace trunkline::cli {

/// --capacity-unit, --traffic-unit, --holding-time, --holding-unit, --series and --exact-names.
Options unitFlags();

/// Those that concern the capacities, or the traffic, or both. Throws UsageError for an unknown unit.
void applyUnitFlags(const Call& call, bool toCapacities, bool toTraffic, ReadOptions& options);

/// --unit, which may be a bit rate, and --series.
void applyUnitFlags(const Call& call, ImportOptions& options);

} // namespace trunkline::cli
