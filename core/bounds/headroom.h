#pragma once

#include "core/bounds/catalogue.h"

#include <optional>

namespace trunkline {

/// How much more traffic a network could carry at a given loss, under the best of all policies.
struct Headroom {
    double share = 0; ///< With every rate grown by more than this share, every policy loses more.
    Outcome outcome = Outcome::Converged;
};

/// The headroom at `loss`, a share of the offered reward. It is certified however the budget ends. `best` is
/// the lowest bound that has been solved for this network: if its method is a slow one, the search is
/// thorough too.
///
/// Unset where nothing is offered, where all is lost, or where no growth was found at which the loss is
/// passed.
std::optional<Headroom> findHeadroom(const RoutedNetwork& network, const Bound& best, double loss,
                                     const BoundOptions& options = {}, const Budget& budget = {});

} // namespace trunkline
