#include "core/studies/surface/published_surface.h"

namespace trunkline {
namespace {

/// GLPK's tolerance: in a state that is rarer, x/y is noise.
constexpr double rarestPublished = 1e-7;

/// The paper's x and y, summed over some states.
struct TimeShares {
    double willing = 0;
    double total = 0;

    void operator+=(const TimeShares& more) {
        willing += more.willing;
        total += more.total;
    }
};

/// A link of the route in the solution of (9).
class PublishedLink {
public:
    PublishedLink(const StatePlane& plane, const NetworkProgram& solved, int axis)
        : program_(solved.program()), chain_(solved.chain(plane.link(axis))),
          capacity_(plane.capacity(axis)) {
        const std::vector<int>& routes = plane.routed().links[plane.link(axis)].routes;
        routeClass_ = std::ranges::find(routes, plane.route()) - routes.begin();
    }

    TimeShares inState(int direct, int alternative) const {
        if (!chain_.has(direct, alternative))
            return {};
        const bool hasRoom = direct + alternative < capacity_;
        return {hasRoom ? program_.value(chain_.x(direct, alternative, routeClass_)) : 0,
                program_.value(chain_.y(direct, alternative))};
    }

    TimeShares withBusy(int fewest, int most) const {
        TimeShares sum;
        for (int busy = fewest; busy <= most; ++busy)
            for (int alternative = 0; alternative <= busy; ++alternative)
                sum += inState(busy - alternative, alternative);
        return sum;
    }

    int reserve() const {
        int busy = capacity_ - 1;
        while (busy >= 0 && withBusy(busy, busy).willing < rarestPublished)
            --busy;
        return capacity_ - 1 - busy;
    }

private:
    const WrittenProgram& program_;
    const LinkChain& chain_;
    int capacity_;
    int routeClass_ = 0;
};

Surface publishedOnOneLink(const StatePlane& plane, const PublishedLink& link) {
    const int reserve = link.reserve();
    const auto fill = [&](SurfaceCell& cell, int column, int row) {
        TimeShares time;
        for (int direct = plane.x().low(column); direct <= plane.x().high(column); ++direct)
            for (int alternative = plane.y().low(row); alternative <= plane.y().high(row); ++alternative)
                time += link.inState(direct, alternative);
        cell.time = std::max(0.0, time.total);
        cell.refused = plane.x().low(column) + plane.y().low(row) >= plane.capacity(0) - reserve;
        if (time.total < rarestPublished)
            cell.state = SurfaceCell::State::Unvisited;
        else
            cell.probability = std::clamp(time.willing / time.total, 0.0, 1.0);
    };
    Surface surface = plane.makeSurface(policyNames::dyn, SurfaceSource::Published, fill);
    surface.reserves = {reserve};
    return surface;
}

Surface publishedOnTwoLinks(const StatePlane& plane, const PublishedLink& across, const PublishedLink& up,
                            double weight) {
    const std::vector reserves{across.reserve(), up.reserve()};
    const auto fill = [&](SurfaceCell& cell, int column, int row) {
        const TimeShares first = across.withBusy(plane.x().low(column), plane.x().high(column));
        const TimeShares second = up.withBusy(plane.y().low(row), plane.y().high(row));
        const StatePlane::Point free{plane.capacity(0) - plane.x().low(column),
                                     plane.capacity(1) - plane.y().low(row)};
        cell.refused = free[0] == 0 || free[1] == 0 || (free[0] <= reserves[0] && free[1] <= reserves[1]);
        if (std::min(first.total, second.total) < rarestPublished)
            cell.state = SurfaceCell::State::Unvisited;
        else if (!cell.refused)
            cell.probability = std::clamp(weight * first.willing / first.total +
                                              (1 - weight) * second.willing / second.total,
                                          0.0, 1.0);
    };
    Surface surface = plane.makeSurface(policyNames::dyn, SurfaceSource::Published, fill);
    surface.reserves = reserves;
    return surface;
}

} // namespace

Surface publishedSurface(const StatePlane& plane, const NetworkProgram& solved, double firstWeight) {
    const PublishedLink across(plane, solved, 0);
    Surface surface = plane.hasTwoLinks()
                          ? publishedOnTwoLinks(plane, across, PublishedLink(plane, solved, 1), firstWeight)
                          : publishedOnOneLink(plane, across);
    surface.unused = surface.reserves.front() == plane.capacity(0);
    return surface;
}

} // namespace trunkline
