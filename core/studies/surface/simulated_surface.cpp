#include "core/studies/surface/simulated_surface.h"

#include "core/simulation/observation.h"

namespace trunkline {
namespace {

/// With fewer, the standard error of a cell's probability could be above 0.1.
constexpr int fewestVisits = 25;

/// A longer run gives more of the rare states a probability.
constexpr std::int64_t arrivalsForASurface = 4'000'000;

// Asking the policy costs time in proportion to the links and routes, so a large network is asked less often.
constexpr double workForQuestions = 1e8;
constexpr std::int64_t fewestQuestions = 5'000;
constexpr std::int64_t mostQuestions = 400'000;

/// Holds the record of the demand's own calls to 32 MB.
constexpr std::size_t mostCallsKept = 2'000'000;

struct VisitTotal {
    double count = 0;
    double sum = 0;
};

std::vector<std::vector<VisitTotal>> totalsByCell(const SurfaceAxis& across, const SurfaceAxis& up,
                                                  const std::vector<PlaneVisits::Visit>& visits) {
    std::vector cells(across.cellCount(), std::vector<VisitTotal>(up.cellCount()));
    for (const auto& [point, value] : visits) {
        const auto [x, y] = point;
        if (x < across.first || x > across.last || y < up.first || y > up.last)
            continue;
        VisitTotal& cell = cells[(x - across.first) / across.width][(y - up.first) / up.width];
        cell = {cell.count + 1, cell.sum + value};
    }
    return cells;
}

} // namespace

// Arrivals are Poisson, so they see the states in the proportions of time.
PlaneVisits observeVisits(const StatePlane& plane, const Policy& policy, const Settings& settings,
                          const Budget& budget) {
    const RoutedNetwork& routed = plane.routed();
    const std::int64_t arrivals = settings.arrivals.value_or(arrivalsForASurface);
    const std::int64_t questions = std::clamp<std::int64_t>(
        workForQuestions / (routed.links.size() + routed.routes.size()), fewestQuestions, mostQuestions);
    const std::int64_t stride = std::max<std::int64_t>(1, arrivals / questions);

    // The state numbers the routes as the policy does.
    const RoutedNetwork& simulated = policy.ownRoutes ? policy.ownRoutes->network : routed;
    std::vector<int> directRoutes = simulated.links[plane.link(0)].routes;
    std::erase_if(directRoutes, [&](int route) { return !simulated.routes[route].direct(); });

    PlaneVisits visits;
    std::vector<int> occupancy(routed.links.size());
    std::int64_t seen = 0;
    const auto pointOf = [&](const NetworkState& state) -> StatePlane::Point {
        if (plane.hasTwoLinks())
            return {state.occupancy(plane.link(0)), state.occupancy(plane.link(1))};
        int direct = 0;
        for (const int route : directRoutes)
            direct += simulated.demandOf(route).size * state.calls(route);
        return {direct, state.occupancy(plane.link(0)) - direct};
    };
    const auto record = [&](int demand, const NetworkState& state, int taken) {
        if (demand == routed.routes[plane.route()].demand && visits.calls.size() < mostCallsKept)
            visits.calls.push_back({pointOf(state), taken == plane.route() ? 1.0 : 0.0});
        if (++seen % stride != 0)
            return;
        for (int link = 0; link < std::ssize(occupancy); ++link)
            occupancy[link] = state.occupancy(link);
        visits.admissions.push_back({pointOf(state), policy.admission(plane.route(), occupancy)});
    };
    observeArrivals(routed, policy, arrivals, settings.seed, record, budget);
    return visits;
}

Surface simulatedSurface(const StatePlane& plane, const PlaneVisits& visits, const Surface& rule) {
    const auto admissions = totalsByCell(plane.x(), plane.y(), visits.admissions);
    const auto calls = totalsByCell(plane.x(), plane.y(), visits.calls);
    const auto fill = [&](SurfaceCell& cell, int column, int row) {
        const VisitTotal& asked = admissions[column][row];
        cell.refused = rule.cells[column][row].refused;
        cell.time = asked.count / std::max<double>(1, visits.admissions.size());
        if (asked.count < fewestVisits)
            cell.state = SurfaceCell::State::Unvisited;
        else
            cell.probability = asked.sum / asked.count;
        if (const VisitTotal& offered = calls[column][row]; offered.count >= fewestVisits)
            cell.taken = offered.sum / offered.count;
    };
    Surface surface = plane.makeSurface(rule.policy, SurfaceSource::Simulation, fill);
    surface.reserves = rule.reserves;
    surface.unused = rule.unused;
    return surface;
}

} // namespace trunkline
