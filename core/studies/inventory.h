#pragma once

#include "core/model/network.h"
#include "core/support/table.h"

#include <optional>

namespace trunkline {

/// A network counted, in one row. Columns: nodes, links, demands, routes, offered_load, capacity.
/// `circuits` stands in for the sum over the links, where a file has more than a link can hold.
Table inventoryTable(const Network& network, std::size_t routeCount, std::optional<double> circuits = {});

} // namespace trunkline
