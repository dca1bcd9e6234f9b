#include "core/studies/surface/state_plane.h"

#include "core/routes/traffic_kind.h"
#include "core/support/error.h"
#include "core/support/text.h"

namespace trunkline {
namespace {

/// Along an axis: a link of 40 circuits still has a cell for each state. More would be hard to tell apart.
constexpr int mostCells = 41;

constexpr int mostRoutesSuggested = 10;

int routeOfPath(const Network& network, const RoutedNetwork& routed, const Path& path,
                std::optional<int> demand) {
    if (path.size() < 2)
        throw InputError("a route needs at least two nodes");
    if (demand) {
        const Path back(path.rbegin(), path.rend());
        const RoutedDemand& own = routed.demands.at(*demand);
        for (int route = own.firstRoute; route < own.endRoute(); ++route)
            if (routed.routes[route].nodes == path ||
                (!routed.directed && routed.routes[route].nodes == back))
                return route;
        throw InputError(pathName(network, path) + " is not a route of " + demandName(network, *demand));
    }
    if (const std::optional<int> route = routed.findRoute(path))
        return *route;
    std::string others;
    int listed = 0;
    for (const Route& route : routed.routes)
        if (route.nodes.front() == path.front() && route.nodes.back() == path.back() &&
            ++listed <= mostRoutesSuggested)
            others +=
                (others.empty() ? "; between those ends there are " : ", ") + pathName(network, route.nodes);
    throw InputError(pathName(network, path) + " is not a route of any demand" + others);
}

} // namespace

StatePlane::StatePlane(const Network& network, const RoutedNetwork& routed, const SurfaceOptions& options)
    : routed_(routed), route_(routeOfPath(network, routed, options.route, options.demand)),
      hasTwoLinks_(options.plane == SurfacePlane::Occupancies), hasSizes_(trafficKind(routed).callSizes) {
    const Route& route = routed.routes[route_];
    const int hops = std::ssize(route.links);
    const std::string name = pathName(network, options.route);
    if (hasTwoLinks_ && hops < 2)
        throw InputError(name + " has only one link, so it has no plane of two occupancies");
    if (hasTwoLinks_ && options.firstHop == options.secondHop)
        throw InputError("the plane of two occupancies needs two different links");

    for (const int axis : {0, 1}) {
        const int hop = axis == 1 && hasTwoLinks_ ? options.secondHop : options.firstHop;
        if (hop < 0 || hop >= hops)
            throw InputError(name + " has " + countText(hops, "link") + ", so none is number " +
                             std::to_string(hop + 1));
        // A shared route may have been named from its far end.
        links_[axis] = route.links[route.nodes == options.route ? hop : hops - 1 - hop];
        const bool countsDirect = axis == 0;
        const bool offered = std::ranges::any_of(routed.links[links_[axis]].routes, [&](int each) {
            return hasTwoLinks_ || routed.routes[each].direct() == countsDirect;
        });
        most_[axis] = offered ? capacity(axis) : 0;
        const std::string kind = countsDirect ? "Direct " : "Alternative ";
        const std::string counted =
            hasTwoLinks_ ? "Busy circuits" : kind + (hasSizes_ ? "circuits" : "calls");
        const std::string link = linkName(network, links_[axis]);
        axes_[axis] = {std::string(counted).append(" on ").append(link), link};
        span(axis, 0, capacity(axis));
    }
}

bool StatePlane::isPossible(const Point& point) const {
    return hasTwoLinks_ || point[0] + point[1] <= capacity(0);
}

bool StatePlane::isLarge() const {
    return std::max(capacity(0), capacity(1)) >= mostCells;
}

void StatePlane::zoom(const Point& lowestSeen, const Point& highestSeen) {
    constexpr int fewestStates = mostCells / 2;
    for (const int axis : {0, 1}) {
        const int first = std::min(lowestSeen[axis], std::max(0, capacity(axis) - fewestStates));
        int last = capacity(axis);
        // On one link, each kind of call has only the circuits that the other leaves.
        if (!hasTwoLinks_)
            last = axis == 0 ? last - lowestSeen[1]
                             : std::min(last, std::max(highestSeen[1], first + fewestStates));
        span(axis, std::min(first, last), last);
    }
}

void StatePlane::span(int axis, int first, int last) {
    axes_[axis].first = first;
    axes_[axis].last = last;
    axes_[axis].width = (last - first) / mostCells + 1;
}

Surface StatePlane::makeSurface(const std::string& policy, SurfaceSource source,
                                const CellFiller& fill) const {
    Surface surface{policy, source, {}, {}};
    surface.cells.assign(x().cellCount(), std::vector<SurfaceCell>(y().cellCount()));
    for (int column = 0; column < x().cellCount(); ++column)
        for (int row = 0; row < y().cellCount(); ++row) {
            const Point corner{x().low(column), y().low(row)};
            if (corner[0] > most_[0] || corner[1] > most_[1] || !isPossible(corner))
                continue;
            surface.cells[column][row].state = SurfaceCell::State::Known;
            fill(surface.cells[column][row], column, row);
        }
    return surface;
}

} // namespace trunkline
