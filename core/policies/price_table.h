#pragma once

#include "core/model/network.h"
#include "core/simulation/policy.h"
#include "core/support/table.h"

namespace trunkline {

/// A row for each link and number of busy circuits: from, to, occupancy, price. To deploy it, send each call
/// by its cheapest route with room, the earliest among equals, if that costs less than the call's reward.
/// Where calls are of several kinds, each has its own rows, marked by the columns size and holding_time,
/// which is in the unit of time of the network's rates.
/// Throws InputError for a policy without prices.
Table priceTable(const Network& network, const Policy& policy);

} // namespace trunkline
