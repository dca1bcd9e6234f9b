#pragma once

#include "core/link/hayward.h"

#include <vector>

namespace trunkline {

/// A rough model of a link whose first-choice calls have several sizes, quick at any capacity. With no limit,
/// its busy circuits would have the mean A = Σ a b and the variance V = Σ a b². So would V erlangs of single
/// circuits, less V − A that are always busy; and that link Erlang's formula solves. Hayward's
/// approximation matches the same two moments by scaling. Shifting keeps a state for each single circuit.
struct PeakedLink {
    PeakedLink(const RoutedNetwork& network, const RoutedLink& link);

    OfferedCircuits offered;
    double reward = 0; ///< The mean reward of a circuit that first choices ask for.
    double full = 0;   ///< The chance that exactly C circuits are busy.

    /// For n = 0 … C−1, the first-choice circuits that are lost for taking one more while n are busy.
    std::vector<double> displaced;
};

} // namespace trunkline
