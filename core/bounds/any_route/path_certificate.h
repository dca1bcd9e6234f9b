#pragma once

#include "core/bounds/any_route/link_graph.h"
#include "core/bounds/cutting_planes/cutting_planes.h"

#include <optional>

namespace trunkline {

/// What a relaxation knows about a link.
enum class LinkModel {
    Capacity, ///< It carries at most C, as in `maxflow`.
    Chain,    ///< Its occupancy is a chain with one class for each demand.
};

/// A path that is cheaper than all the routes of its demand.
struct WantedRoute {
    Route route;
    double excess = 0; ///< About how much the demand's missing routes add to the bound.
};

/// The multipliers of a relaxation over the listed routes, extended to the links that a demand does not use.
struct PathCertificate {
    ChainCertificate ceiling;
    std::vector<double> cost; ///< As in a CostLimit, but at most the demand's reward.
    std::vector<WantedRoute> wanted;
};

/// The pricing step of column generation. The relaxation has the network's links, in this model, and then any
/// cuts. Any multipliers give a certificate for every path. Unset if it is told to stop.
std::optional<PathCertificate> certifyEveryPath(const RoutedNetwork& network, LinkModel model,
                                                const Relaxation& relaxation, const Multipliers& multipliers,
                                                const std::stop_token& stop);

} // namespace trunkline
