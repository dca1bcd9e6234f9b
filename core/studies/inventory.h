#pragma once

#include "core/model/network.h"
#include "core/support/table.h"

#include <optional>

namespace trunkline {

/// A network counted, in one row. Columns: nodes, links, demands, routes, offered_load, capacity.
/// `circuits` stands in for the sum over the links, where a file has more than a link can hold.
Table inventoryTable(const Network& network, std::size_t routeCount, std::optional<double> circuits = {});

/// A row for each service, or none where all calls are alike. Columns: service, demands, offered_load,
/// offered_bandwidth. The loads are means over the periods.
Table serviceInventory(const Network& network);

/// A row for each period that is listed. Columns: period, weight, offered_load, offered_bandwidth.
Table periodInventory(const Network& network);

/// The names of the links' risks, in order and each once.
std::vector<std::string> riskInventory(const Network& network);

/// A sentence on the plan and one on the risks, of those that the network has.
std::vector<std::string> planAndRiskSentences(const Network& network);

} // namespace trunkline
