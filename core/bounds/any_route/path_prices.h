#pragma once

#include "core/bounds/any_route/demand_relaxation.h"
#include "core/bounds/any_route/link_graph.h"

#include <optional>

/// The certificate of a DemandRelaxation, and the pricing step of its column generation.
namespace trunkline {

/// A path that is cheaper than all the routes of its demand so far.
struct WantedRoute {
    int demand = 0; ///< Among DemandRelaxation::demands.
    std::vector<int> links;
    double worth = 0; ///< About how much the demand's missing routes add to the certified bound.
};

/// Let a call pay u(link, demand) on each link and cut that it uses. Under any policy the links collect at
/// most the certificate's gain, and a call pays at least its demand's `cost`. So, whatever the demands carry,
///
///     Σ cost × carried ≤ gain.
struct PathPrices {
    ChainCertificate certificate;
    std::vector<double> cost; ///< For each of DemandRelaxation::demands; at most its reward.
    std::vector<WantedRoute> wanted;
};

/// For policies that keep to the relaxation's routes. It holds for any multipliers.
PathPrices priceListedRoutes(const DemandRelaxation& relaxation, const Multipliers& multipliers);

/// For policies that may use any path. It holds for any multipliers. Unset if it is told to stop.
std::optional<PathPrices> priceEveryPath(const DemandRelaxation& relaxation, const LinkGraph& graph,
                                         const Multipliers& multipliers, const std::stop_token& stop);

/// The chains, unless pricing every link for every demand would take more than a second or so.
LinkModel affordableLinkModel(const RoutedNetwork& network, double effort = 1);

/// Adds the wanted routes, but for the least of them, which are together worth no more than `negligible`.
/// Returns how many were new.
int addWantedRoutes(DemandRelaxation& relaxation, std::vector<WantedRoute> wanted, double negligible);

} // namespace trunkline
