#pragma once

#include "core/link/kaufman_roberts.h"
#include "core/link/kind_chain.h"
#include "core/pools/pool.h"

#include <memory>

namespace trunkline {

/// A link or a larger pool, with the kinds of the calls that it counts.
struct MixedPool : Pool {
    /// The calls of one demand on those of its routes that count here.
    struct Class {
        int demand = 0;
        int kind = 0;
        std::vector<int> routes;
    };

    std::vector<CallKind> kinds;
    std::vector<Class> classes;

    /// The finest chain that is affordable. Null if none is, which leaves only the offered calls' ceiling.
    std::shared_ptr<const KindChain> chain;

    bool hasExactChain() const { return chain && chain->kindsByGroup().size() == kinds.size(); }

    /// For each kind, the sum of one number for each class.
    std::vector<SizedLoad> byKind(std::span<const double> loads) const;
};

/// One for each link in use, with a class for each demand that can use it.
std::vector<MixedPool> mixedLinks(const RoutedNetwork& network);

/// The tightest cuts, with a class for each captive. They hold for any route.
std::vector<MixedPool> mixedCuts(const RoutedNetwork& network, const Budget& budget);

/// The tightest pools of several links, cuts or not. They hold for the listed routes.
std::vector<MixedPool> mixedPools(const RoutedNetwork& network, const Budget& budget);

} // namespace trunkline
