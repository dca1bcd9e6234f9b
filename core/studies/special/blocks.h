#pragma once

#include "core/model/network.h"
#include "core/support/budget.h"
#include "core/support/table.h"

#include <string>
#include <vector>

/// Capacity in blocks of circuits: section 3.4 of Bertsimas and Chryssikou. A network in blocks has more
/// random traffic than the real one, so a policy can earn more than its "bound": the value is an
/// approximation.
namespace trunkline {

constexpr std::string_view blockCaveat =
    "In blocks the value is an approximation and no longer a bound: a policy may earn more.";

/// The network in which a call holds a whole block, comes 1/`size` as often and earns `size` times as much.
/// Capacities are rounded to whole blocks, and a link that has circuits keeps at least one.
Network inBlocks(Network network, int size);

struct BlockValue {
    int size = 1; ///< With 1 the value is the bound itself.
    double value = 0;
    double seconds = 0;
};

struct BlockStudy {
    std::string method;
    std::vector<BlockValue> values; ///< Those that finished.
    std::vector<std::string> notices;
};

/// Solves one relaxation for each size of block, with the network's settings.
BlockStudy studyBlocks(const Network& network, const std::string& method, const std::vector<int>& sizes,
                       const Budget& budget = {});

/// Columns: block_size, value, kind ("bound" or "approximation"), seconds.
Table blockTable(const BlockStudy& study);

} // namespace trunkline
