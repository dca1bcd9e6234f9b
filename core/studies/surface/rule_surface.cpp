#include "core/studies/surface/rule_surface.h"

#include <cmath>

namespace trunkline {
namespace {

/// A route that is let on less often than this counts as refused.
constexpr double negligibleAdmission = 0.01;

/// A wide cell is the mean of so many states along its diagonal. Each costs a question to the policy.
constexpr int statesForACell = 4;

/// Asks a policy about the points of a plane.
struct RuleReader {
    using Point = StatePlane::Point;

    const StatePlane& plane;
    const Policy& policy;
    OtherLinks others;

    double admission(const Point& point) const {
        const RoutedNetwork& routed = plane.routed();
        const Point busy = plane.hasTwoLinks() ? point : Point{point[0] + point[1], point[0] + point[1]};
        const double fullness = (1.0 * busy[0] / plane.capacity(0) + 1.0 * busy[1] / plane.capacity(1)) / 2;
        constexpr double slack = 1e-9; // So that 0.3 × 10 is three circuits, however it was rounded.
        std::vector<int> occupancy(routed.links.size());
        if (others == OtherLinks::EquallyFull)
            for (const int link : routed.routes[plane.route()].links)
                occupancy[link] = std::floor(fullness * routed.links[link].capacity + slack);
        for (const int axis : {0, 1})
            occupancy[plane.link(axis)] = busy[axis];
        return policy.admission(plane.route(), occupancy);
    }

    double meanAdmission(int column, int row) const {
        const int steps = std::min(statesForACell, std::max(plane.x().width, plane.y().width));
        double sum = 0;
        int step = 0;
        for (; step < steps; ++step) {
            const auto along = [&](const SurfaceAxis& axis, int cell) {
                return axis.low(cell) + (axis.high(cell) - axis.low(cell)) * step / std::max(1, steps - 1);
            };
            const Point point{along(plane.x(), column), along(plane.y(), row)};
            if (!plane.isPossible(point))
                break;
            sum += admission(point);
        }
        return sum / step;
    }

    /// By bisection, since a busier link never makes a route more welcome. With sizes it can, where a call
    /// just fills a gap, so the search then comes down from the full link one circuit at a time.
    int impliedReserve(int axis) const {
        int admitted = -1;
        int refused = plane.capacity(axis);
        while (refused - admitted > 1) {
            Point point{};
            point[axis] = plane.hasSizes() ? refused - 1 : (admitted + refused) / 2;
            (admission(point) > negligibleAdmission ? admitted : refused) = point[axis];
        }
        return plane.capacity(axis) - refused;
    }
};

} // namespace

Surface ruleSurface(const StatePlane& plane, const Policy& policy, OtherLinks others) {
    const RuleReader rule{plane, policy, others};
    Surface surface =
        plane.makeSurface(policy.name, SurfaceSource::Rule, [&](SurfaceCell& cell, int column, int row) {
            cell.probability = rule.meanAdmission(column, row);
            cell.refused = cell.probability <= negligibleAdmission;
        });
    for (int axis = 0; axis < plane.linkCount(); ++axis)
        surface.reserves.push_back(rule.impliedReserve(axis));
    surface.unused = surface.reserves.front() == plane.capacity(0);
    return surface;
}

} // namespace trunkline
