#pragma once

#include "core/model/network.h"

namespace trunkline {

/// The groups of demands for which results are given.
struct Services {
    std::vector<std::string>
        names;                 ///< In the order of their first demands. Empty if there is only one group.
    std::vector<int> ofDemand; ///< Indices into `names`; all 0 if that is empty.
};

/// Groups the demands by their `service`. Those that name none are grouped by size, and by μ too unless that
/// would make many groups: "size 5", "duration 10", "size 5, duration 10".
Services servicesOf(const Network& network);

/// Whether any demand has a size, a μ or a service of its own.
bool hasServices(const Network& network);

} // namespace trunkline
