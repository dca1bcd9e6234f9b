#pragma once

#include "core/model/network.h"

#include <optional>
#include <vector>

namespace trunkline {

/// What the canvas and the tables have selected. A Document keeps each list sorted, without repeats.
struct Selection {
    std::vector<int> nodes;
    std::vector<int> links;
    std::vector<int> demands;
    Path route; ///< One route of the selected demand, where the user singled one out.

    bool empty() const { return nodes.empty() && links.empty() && demands.empty(); }
    bool hasNode(int node) const;
    bool hasLink(int link) const;

    /// Sorts the lists and drops repeats.
    void normalise();

    bool operator==(const Selection&) const = default;
};

/// The route that was singled out, or else the path that the selected links form end to end.
std::optional<Path> pickedRoute(const Network& network, const Selection& selection);

/// 0, 1, … count − 1.
std::vector<int> allIndices(std::size_t count);

} // namespace trunkline
