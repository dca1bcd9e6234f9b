#pragma once

#include "app/cli/network_io.h"
#include "core/studies/compare/compare.h"

/// --routing-table, which `import` reads and other verbs write.
namespace trunkline::cli {

/// `what` is as in "the design's routing table".
Option routingTableOutput(const std::string& what);
Option routingTableInput();

/// That of the network's plan, if the flag was given. Throws InputError without a plan.
void writeRoutingTable(const Call& call, const Network& network);

/// That of the one policy that was named, or else of the plan, or else of the best policy.
void writeSimulatedRouting(const Call& call, const Network& network, const Comparison& comparison);

/// The studied network, with the flag's table as its plan.
Network withRoutingTable(const Call& call, const Input& input);

} // namespace trunkline::cli
