#pragma once

#include "core/studies/planning/capacity/search/descent.h"

namespace trunkline {

/// The cheapest design that the search could confirm under the space's policy. It tries the installed
/// circuits, then a search with all links open, then one with some left empty, and last those `rivals`
/// that are cheaper. `onDesign` hears each design that is cheaper than the last. Unset if the
/// budget ends before the first. Throws NoDesignFound, naming a demand, if every search gives up.
std::optional<Design> searchForDesign(const DesignSpace& space, const Budget& budget,
                                      const StudyProgress& progress, const DesignListener& onDesign = {},
                                      const std::vector<std::vector<int>>& rivals = {});

/// A share of the full runs that confirm a design.
struct DesignPart {
    Shard shard;
    std::vector<int>
        start; ///< The capacities to add to. If empty, those that the whole search would try first.
};

/// Adds circuits until the part's runs meet their targets, and tries nothing cheaper. Otherwise it is as
/// searchForDesign.
std::optional<Design> confirmPart(const DesignSpace& whole, const DesignPart& part, const Budget& budget,
                                  const StudyProgress& progress);

} // namespace trunkline
