#pragma once

#include "core/link/kaufman_roberts.h"
#include "core/link/kind_chain.h"
#include "core/routes/routed_network.h"

#include <memory>

namespace trunkline {

/// The circuits of a link, or of several links counted together, and the calls that must hold some of them.
struct Trunk {
    /// The calls of one demand on those of its routes that count here.
    struct Class {
        int demand = 0;
        int kind = 0;
        std::vector<int> routes;
    };

    std::vector<int> links;
    std::vector<int> nodes; ///< One side of the cut, if it is one.
    int capacity = 0;
    std::vector<CallKind> kinds;
    std::vector<Class> classes;

    /// The finest chain that is affordable. Null if none is, which leaves only the offered calls' ceiling.
    std::shared_ptr<const KindChain> chain;

    bool hasExactChain() const { return chain && chain->kindsByGroup().size() == kinds.size(); }

    /// For each kind, the sum of one number for each class.
    std::vector<SizedLoad> byKind(std::span<const double> loads) const;
};

/// What the simplex method can do with the network's master in a few seconds.
enum class MasterSize {
    Small,  ///< Close the gap.
    Medium, ///< Solve it a few times.
    Large,
};

MasterSize masterSize(const RoutedNetwork& network);

/// One for each link in use, with a class for each demand that can use it.
std::vector<Trunk> linkTrunks(const RoutedNetwork& network);

/// The tightest cuts, which hold for any route. With `pools`, also the other sets of links that some demands
/// cannot avoid on their listed routes.
std::vector<Trunk> pooledTrunks(const RoutedNetwork& network, bool pools, const Budget& budget);

} // namespace trunkline
