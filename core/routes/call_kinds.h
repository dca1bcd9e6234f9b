#pragma once

#include "core/routes/routed_network.h"

#include <compare>
#include <span>
#include <vector>

namespace trunkline {

/// All that a link can tell about a call.
struct CallKind {
    int size = 1;
    double holdingTime = 1;

    auto operator<=>(const CallKind&) const = default;
};

struct CallKinds {
    std::vector<CallKind> kinds; ///< By size, then by holding time.
    std::vector<int> ofDemand;

    /// Measured traffic may have another kind for every demand. Then demands within a factor of two in size
    /// and in holding time share a kind, which has the largest size and the shortest holding time among them.
    bool exact = true;
};

CallKinds callKinds(std::span<const RoutedDemand> demands);

} // namespace trunkline
