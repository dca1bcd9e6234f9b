#pragma once

#include "app/cli/call.h"
#include "core/model/network.h"

/// The options that concern periods and services.
namespace trunkline::cli {

/// --period, and --day with --time-zones and --busy-hour.
Options periodFlags();

/// Makes the day, if that was asked for.
Network withDayFlags(const Call& call, Network network);

/// Does that, and then picks the period.
Network withPeriodFlags(const Call& call, Network network);

/// The demand between two nodes of the service that --service names, or else the first between them.
/// Throws InputError where the service is unknown or has no such demand.
std::optional<int> demandOfService(const Call& call, const Network& network, int from, int to);

} // namespace trunkline::cli
