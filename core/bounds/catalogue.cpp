#include "core/bounds/bound.h"

#include "core/bounds/any_route/any_route.h"
#include "core/bounds/any_route/simple_paths.h"
#include "core/bounds/cluster/cluster_bound.h"
#include "core/bounds/cutting_planes/cutting_planes.h"
#include "core/bounds/cutting_planes/pooled.h"
#include "core/bounds/exact/exact.h"
#include "core/bounds/mixed/mixed_bound.h"
#include "core/bounds/names.h"
#include "core/bounds/pools/disjoint_pools.h"
#include "core/bounds/published/published.h"
#include "core/support/catalogue.h"

#include <array>

namespace trunkline {
namespace {

template <Relaxation (*relax)(const RoutedNetwork&)>
Bound byCuttingPlanes(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    Relaxation relaxation = relax(network);
    return solveRelaxation(relaxation, options, budget).bound;
}

Bound tiedBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    return (isMixed(network) ? mixedTiedBound : byCuttingPlanes<tiedRelaxation>)(network, options, budget);
}

Bound pooledBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    if (isMixed(network))
        return mixedPooledBound(network, options, budget);
    if (options.toleranceOfLoss > 0 && isVast(network))
        return disjointPoolsBound(network, budget);
    return PooledRelaxation(network, budget).solve(options, budget).bound;
}

/// A bound over some of the routes would be too low, so all that is known is that no policy beats losing
/// nothing.
Bound withoutAllRoutes(const RoutedNetwork& network) {
    return {.value = network.offeredReward(),
            .tolerance = network.offeredReward(),
            .outcome = Outcome::Cancelled,
            .notices = {"the search for routes was stopped, so the value is the offered reward."},
            .anyRoute = true};
}

constexpr TrafficKind anyTraffic{.callSizes = true, .holdingTimes = true};

constexpr std::array catalogue{
    BoundMethod{.name = boundNames::maxflow,
                .label = "Max-flow",
                .meaning = "Treats traffic as a steady fluid, and ignores its randomness.",
                .isDefault = true,
                .solve = byCuttingPlanes<maxFlowRelaxation>,
                .validFor = anyTraffic},
    BoundMethod{.name = boundNames::first,
                .label = "First order",
                .meaning = "The paper's (6): no link carries more than Erlang's formula allows.",
                .isDefault = true,
                .solve = byCuttingPlanes<firstOrderRelaxation>},
    BoundMethod{.name = boundNames::second,
                .label = "Second order",
                .meaning = "The paper's (8): each link trades direct calls against alternative ones.",
                .isDefault = true,
                .solve = byCuttingPlanes<secondOrderRelaxation>},
    BoundMethod{.name = boundNames::kelly,
                .label = "Kelly",
                .meaning = "Kelly's bound: the second order again, found from trunk-reservation rules.",
                .solve = byCuttingPlanes<kellyRelaxation>},
    BoundMethod{.name = boundNames::third,
                .label = "Third order",
                .meaning = "The paper's (9): each route has one acceptance on all of its links.",
                .isDefault = true,
                .solve = byCuttingPlanes<thirdOrderRelaxation>},
    BoundMethod{.name = boundNames::tied,
                .label = "Tied",
                .meaning = "The third order, with each route's flow tied to its acceptance.",
                .isDefault = true,
                .solve = tiedBound,
                .validFor = anyTraffic},
    BoundMethod{.name = boundNames::pooled,
                .label = "Pooled",
                .meaning = "Tied, and the links across each tight cut can do no better than one pooled link.",
                .isDefault = true,
                .solve = pooledBound,
                .validFor = anyTraffic},
    BoundMethod{.name = boundNames::pair,
                .label = "Pair",
                .meaning = "Pooled, and follows pairs of links, and pairs of bottlenecks, together.",
                .slow = true,
                .solve = pairBound},
    BoundMethod{.name = boundNames::triple,
                .label = "Triple",
                .meaning = "Pair, and follows each direct link together with both links of an alternative.",
                .slow = true,
                .solve = tripleBound},
    BoundMethod{.name = boundNames::exact,
                .label = "Exact",
                .meaning = "The optimum itself, from the whole decision process. For small networks only.",
                .slow = true,
                .solve = exactBound,
                .validFor = anyTraffic,
                .checkSize = checkExactSize},
};

} // namespace

std::span<const BoundMethod> boundCatalogue() {
    return catalogue;
}

const BoundMethod& boundMethod(std::string_view name) {
    return findRow(boundCatalogue(), name, "bound");
}

Bound solveBound(const RoutedNetwork& network, std::string_view method, const BoundOptions& options,
                 const Budget& budget) {
    const BoundMethod& row = boundMethod(method);
    requireSuitable(network, method, row.validFor);
    const Stopwatch stopwatch;
    const bool nothingUnlisted = network.complete && listsEveryPath(network);
    const auto stamped = [&](Bound bound) {
        bound.method = method;
        bound.seconds = stopwatch.seconds();
        bound.anyRoute |= nothingUnlisted;
        return bound;
    };
    if (!network.complete)
        return stamped(withoutAllRoutes(network));

    BoundOptions relayed = options;
    relayed.anyRoute = false; // From here on, a method is asked only about the routes that it is given.
    if (options.onProgress)
        relayed.onProgress = [&](const Bound& bound) { options.onProgress(stamped(bound)); };
    const bool published = options.published && hasPublishedForm(method) && !isMixed(network);
    const auto solve = [&](const RoutedNetwork& routes, const BoundOptions& how) {
        return published ? solvePublished(routes, method, budget) : row.solve(routes, how, budget);
    };
    if (!options.anyRoute || nothingUnlisted)
        return stamped(solve(network, relayed));

    // What is too large for the listed routes is refused as ever, rather than replaced by another bound.
    if (published)
        checkPublishedSize(network, method);
    else if (row.checkSize)
        row.checkSize(network);
    return stamped(solveOverEveryPath(network, row, solve, relayed, budget));
}

} // namespace trunkline
