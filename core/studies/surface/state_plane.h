#pragma once

#include "core/routes/routed_network.h"
#include "core/studies/surface/surface.h"

#include <array>

namespace trunkline {

/// The two counts over which a route's surfaces are drawn, and the cells into which they are divided.
/// Axis 0 runs across and axis 1 up.
class StatePlane {
public:
    using Point = std::array<int, 2>;
    using CellFiller = std::function<void(SurfaceCell&, int column, int row)>;

    /// Shows every state. Throws InputError for a route or a link that the network does not have.
    StatePlane(const Network& network, const RoutedNetwork& routed, const SurfaceOptions& options);

    const RoutedNetwork& routed() const { return routed_; }
    int route() const { return route_; }

    /// Otherwise both axes count calls on the same link.
    bool hasTwoLinks() const { return hasTwoLinks_; }

    /// Whether some calls hold several circuits. The axes count circuits, which otherwise are calls.
    bool hasSizes() const { return hasSizes_; }

    int linkCount() const { return hasTwoLinks_ ? 2 : 1; }
    int link(int axis) const { return links_[axis]; }
    int capacity(int axis) const { return routed_.links[links_[axis]].capacity; }
    bool isPossible(const Point& point) const;

    const SurfaceAxis& x() const { return axes_[0]; }
    const SurfaceAxis& y() const { return axes_[1]; }

    /// Whether a cell holds several states when all are shown.
    bool isLarge() const;

    /// Shows only the states from the lowest that were seen up to the full link, where the reserve lies.
    void zoom(const Point& lowestSeen, const Point& highestSeen);

    /// Calls `fill` for each possible cell.
    Surface makeSurface(const std::string& policy, SurfaceSource source, const CellFiller& fill) const;

private:
    void span(int axis, int first, int last);

    const RoutedNetwork& routed_;
    int route_;
    bool hasTwoLinks_;
    bool hasSizes_;
    Point links_{};
    Point most_{}; ///< The highest possible count along each axis.
    std::array<SurfaceAxis, 2> axes_;
};

} // namespace trunkline
