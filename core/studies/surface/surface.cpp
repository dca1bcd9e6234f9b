#include "core/studies/surface/surface.h"

#include "core/bounds/names.h"
#include "core/bounds/published/published.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/simulation/observation.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <array>
#include <cmath>

namespace trunkline {
namespace {

constexpr int mostCells = 41;               // Along an axis.
constexpr int fewestVisits = 25;            // For a measured probability.
constexpr double rarestPublished = 1e-7;    // Below the solver's tolerance, x/y is noise.
constexpr double publishedVariables = 25e3; // About a minute of GLPK.
constexpr double negligible = 0.01;         // A route that is let on less often counts as refused.
constexpr std::int64_t defaultArrivals = 4'000'000;

using State = SurfaceCell::State;
using Point = std::array<int, 2>;

struct Observation {
    struct Sample {
        Point point;
        double value = 0;
    };

    std::vector<Sample> admissions; ///< At evenly spaced arrivals, the chance of being let on.
    std::vector<Sample> calls;      ///< At the demand's own, 1 if the call took the route.
};

/// A link of the route in the solution of (9).
struct PublishedLink {
    const NetworkProgram& program;
    int link;
    int routeClass;
    int capacity;

    double y(int a, int b) const {
        const LinkChain& chain = program.chain(link);
        return chain.has(a, b) ? program.program().value(chain.y(a, b)) : 0;
    }
    double x(int a, int b) const {
        const LinkChain& chain = program.chain(link);
        return chain.has(a, b) && a + b < capacity ? program.program().value(chain.x(a, b, routeClass)) : 0;
    }

    /// Σ x and Σ y over the states with from `low` to `high` busy circuits.
    std::array<double, 2> sums(int low, int high) const {
        std::array<double, 2> sum{};
        for (int busy = low; busy <= high; ++busy)
            for (int b = 0; b <= busy; ++b)
                sum = {sum[0] + x(busy - b, b), sum[1] + y(busy - b, b)};
        return sum;
    }

    int reserve() const {
        int busy = capacity - 1;
        while (busy >= 0 && sums(busy, busy)[0] < rarestPublished)
            --busy;
        return capacity - 1 - busy;
    }
};

int findRoute(const Network& network, const RoutedNetwork& routed, const Path& path) {
    if (path.size() < 2)
        throw InputError("a route needs at least two nodes");
    if (const std::optional<int> route = routed.findRoute(path))
        return *route;
    std::string others;
    int listed = 0;
    for (const Route& route : routed.routes)
        if (route.nodes.front() == path.front() && route.nodes.back() == path.back() && ++listed <= 10)
            others +=
                (others.empty() ? "; between those ends there are " : ", ") + pathName(network, route.nodes);
    throw InputError(pathName(network, path) + " is not a route of any demand" + others);
}

class SurfaceMaker {
public:
    SurfaceMaker(const Network& network, const RoutedNetwork& routed, const SurfaceOptions& options);

    SurfaceStudy run(const Budget& budget);

private:
    bool twoLinks() const { return options_.plane == SurfacePlane::Occupancies; }
    int capacity(int axis) const { return routed_.links[links_[axis]].capacity; }

    Observation observe(const Policy& policy, const Budget& budget) const;
    void chooseAxes(const std::vector<Observation>& observations);
    double admission(const Policy& policy, const Point& point) const;
    int impliedReserve(const Policy& policy, int axis) const;
    Surface makeSurface(const std::string& policy, SurfaceSource source,
                        const std::function<void(SurfaceCell&, int, int)>& fill) const;
    Surface fromRule(const Policy& policy) const;
    Surface fromSimulation(const Surface& rule, const Observation& observation) const;
    void addPublished(const Budget& budget);

    const Network& network_;
    const RoutedNetwork& routed_;
    const SurfaceOptions& options_;
    int route_;
    Point links_{}; ///< Of each axis: the same link twice on the plane of calls.
    Point most_{};  ///< The highest possible count along each axis.
    SurfaceStudy study_;
};

SurfaceMaker::SurfaceMaker(const Network& network, const RoutedNetwork& routed, const SurfaceOptions& options)
    : network_(network), routed_(routed), options_(options),
      route_(findRoute(network, routed, options.route)) {
    const Route& route = routed.routes[route_];
    const int hops = std::ssize(route.links);
    study_.route = pathName(network, options.route);
    study_.plane = options.plane;
    if (twoLinks() && (hops < 2 || options.firstHop == options.secondHop))
        throw InputError(hops < 2 ? study_.route + " has only one link, so it has no plane of two occupancies"
                                  : "the plane of two occupancies needs two different links");
    if (hops > (twoLinks() ? 2 : 1))
        study_.others = options.others;

    for (const int axis : {0, 1}) {
        const int hop = axis == 1 && twoLinks() ? options.secondHop : options.firstHop;
        if (hop < 0 || hop >= hops)
            throw InputError(study_.route + " has " + countText(hops, "link") + ", so none is number " +
                             std::to_string(hop + 1));
        // A shared route may have been named from its far end.
        links_[axis] = route.links[route.nodes == options.route ? hop : hops - 1 - hop];
        const bool offered = std::ranges::any_of(routed.links[links_[axis]].routes, [&](int each) {
            return twoLinks() || routed.routes[each].direct() == (axis == 0);
        });
        most_[axis] = offered ? capacity(axis) : 0;
        const char* counted = twoLinks() ? "Busy circuits" : axis == 0 ? "Direct calls" : "Alternative calls";
        const std::string link = linkName(network, links_[axis]);
        SurfaceAxis& described = axis == 0 ? study_.x : study_.y;
        described = {counted + (" on " + link), link};
    }
}

SurfaceStudy SurfaceMaker::run(const Budget& budget) {
    const bool zoomed = !options_.allStates && std::max(capacity(0), capacity(1)) >= mostCells;
    std::vector<Policy> policies;
    std::vector<Observation> observations;
    for (const std::string& name : options_.policies) {
        Policy policy = makePolicy(routed_, name, policyOptions(network_.settings), budget);
        Observation observation = options_.simulation || zoomed ? observe(policy, budget) : Observation();
        if (budget.exhausted())
            break;
        policies.push_back(std::move(policy));
        observations.push_back(std::move(observation));
    }

    chooseAxes(zoomed ? observations : std::vector<Observation>());
    for (int index = 0; index < std::ssize(policies); ++index) {
        const Surface rule = fromRule(policies[index]);
        if (options_.rule)
            study_.surfaces.push_back(rule);
        if (options_.simulation)
            study_.surfaces.push_back(fromSimulation(rule, observations[index]));
    }
    if (options_.published && !budget.exhausted())
        addPublished(budget);
    return study_;
}

// Arrivals are Poisson, so they see the states in the proportions of time.
Observation SurfaceMaker::observe(const Policy& policy, const Budget& budget) const {
    const std::int64_t arrivals = network_.settings.arrivals.value_or(defaultArrivals);
    // Asking the policy costs time in proportion to the size of the network.
    const std::int64_t samples =
        std::clamp<std::int64_t>(1e8 / (routed_.links.size() + routed_.routes.size()), 5'000, 400'000);
    const std::int64_t stride = std::max<std::int64_t>(1, arrivals / samples);
    constexpr std::size_t mostCalls = 2'000'000;

    Observation observation;
    std::vector<int> occupancy(routed_.links.size());
    std::int64_t seen = 0;
    const auto pointOf = [&](const NetworkState& state) {
        if (twoLinks())
            return Point{state.occupancy(links_[0]), state.occupancy(links_[1])};
        const int direct = directCalls(routed_, state, links_[0]);
        return Point{direct, state.occupancy(links_[0]) - direct};
    };
    const auto record = [&](int demand, const NetworkState& state, int taken) {
        if (demand == routed_.routes[route_].demand && observation.calls.size() < mostCalls)
            observation.calls.push_back({pointOf(state), taken == route_ ? 1.0 : 0.0});
        if (++seen % stride != 0)
            return;
        for (int link = 0; link < std::ssize(occupancy); ++link)
            occupancy[link] = state.occupancy(link);
        observation.admissions.push_back({pointOf(state), policy.admission(route_, occupancy)});
    };
    observeArrivals(routed_, policy, arrivals, network_.settings.seed, record, budget);
    return observation;
}

// The window runs from the lowest state that was seen up to the full link, where the reserve lies.
void SurfaceMaker::chooseAxes(const std::vector<Observation>& observations) {
    Point low{capacity(0), capacity(1)};
    Point high{};
    for (const Observation& observation : observations)
        for (const Observation::Sample& sample : observation.admissions)
            for (const int axis : {0, 1}) {
                low[axis] = std::min(low[axis], sample.point[axis]);
                high[axis] = std::max(high[axis], sample.point[axis]);
            }
    const bool seen = low[0] <= high[0];
    for (const int axis : {0, 1}) {
        SurfaceAxis& along = axis == 0 ? study_.x : study_.y;
        along.first = seen ? std::min(low[axis], std::max(0, capacity(axis) - mostCells / 2)) : 0;
        along.last = capacity(axis);
        if (seen && !twoLinks())
            along.last = axis == 0 ? capacity(0) - low[1]
                                   : std::min(capacity(1), std::max(high[1], along.first + mostCells / 2));
        along.first = std::min(along.first, along.last);
        along.width = (along.last - along.first) / mostCells + 1;
    }
}

double SurfaceMaker::admission(const Policy& policy, const Point& point) const {
    const Point busy = twoLinks() ? point : Point{point[0] + point[1], point[0] + point[1]};
    const double fullness = (1.0 * busy[0] / capacity(0) + 1.0 * busy[1] / capacity(1)) / 2;
    std::vector<int> occupancy(routed_.links.size());
    if (options_.others == OtherLinks::EquallyFull)
        for (const int link : routed_.routes[route_].links)
            occupancy[link] = std::floor(fullness * routed_.links[link].capacity + 1e-9);
    for (const int axis : {0, 1})
        occupancy[links_[axis]] = busy[axis];
    return policy.admission(route_, occupancy);
}

// By bisection: a busier link never makes a route more welcome.
int SurfaceMaker::impliedReserve(const Policy& policy, int axis) const {
    int admitted = -1;
    int refused = capacity(axis);
    while (refused - admitted > 1) {
        Point point{};
        point[axis] = (admitted + refused) / 2;
        (admission(policy, point) > negligible ? admitted : refused) = point[axis];
    }
    return capacity(axis) - refused;
}

/// Calls `fill` for each possible cell.
Surface SurfaceMaker::makeSurface(const std::string& policy, SurfaceSource source,
                                  const std::function<void(SurfaceCell&, int, int)>& fill) const {
    Surface surface{policy, source, {}, {}};
    surface.cells.assign(study_.x.cellCount(), std::vector<SurfaceCell>(study_.y.cellCount()));
    for (int i = 0; i < study_.x.cellCount(); ++i)
        for (int j = 0; j < study_.y.cellCount(); ++j) {
            const int x = study_.x.low(i);
            const int y = study_.y.low(j);
            if (x > most_[0] || y > most_[1] || (!twoLinks() && x + y > capacity(0)))
                continue;
            surface.cells[i][j].state = State::Known;
            fill(surface.cells[i][j], i, j);
        }
    return surface;
}

Surface SurfaceMaker::fromRule(const Policy& policy) const {
    Surface surface = makeSurface(policy.name, SurfaceSource::Rule, [&](SurfaceCell& cell, int i, int j) {
        // A wide cell is the mean of a few states along its diagonal.
        const int steps = std::min(4, std::max(study_.x.width, study_.y.width));
        int possible = 0;
        for (int step = 0; step < steps; ++step) {
            const auto along = [&](const SurfaceAxis& axis, int index) {
                return axis.low(index) + (axis.high(index) - axis.low(index)) * step / std::max(1, steps - 1);
            };
            const Point point{along(study_.x, i), along(study_.y, j)};
            if (!twoLinks() && point[0] + point[1] > capacity(0))
                break;
            cell.probability += admission(policy, point);
            ++possible;
        }
        cell.probability /= possible;
        cell.refused = cell.probability <= negligible;
    });
    for (int axis = 0; axis < (twoLinks() ? 2 : 1); ++axis)
        surface.reserves.push_back(impliedReserve(policy, axis));
    surface.unused = surface.reserves.front() == capacity(0);
    return surface;
}

Surface SurfaceMaker::fromSimulation(const Surface& rule, const Observation& observation) const {
    struct Tally {
        double count = 0;
        double sum = 0;
    };
    const auto tally = [&](const std::vector<Observation::Sample>& samples) {
        std::vector cells(study_.x.cellCount(), std::vector<Tally>(study_.y.cellCount()));
        for (const auto& [point, value] : samples) {
            const auto [x, y] = point;
            if (x < study_.x.first || x > study_.x.last || y < study_.y.first || y > study_.y.last)
                continue;
            Tally& cell = cells[(x - study_.x.first) / study_.x.width][(y - study_.y.first) / study_.y.width];
            cell = {cell.count + 1, cell.sum + value};
        }
        return cells;
    };
    const auto admissions = tally(observation.admissions);
    const auto calls = tally(observation.calls);

    Surface surface =
        makeSurface(rule.policy, SurfaceSource::Simulation, [&](SurfaceCell& cell, int i, int j) {
            cell.refused = rule.cells[i][j].refused;
            cell.time = admissions[i][j].count / std::max<double>(1, observation.admissions.size());
            if (admissions[i][j].count < fewestVisits)
                cell.state = State::Unvisited;
            else
                cell.probability = admissions[i][j].sum / admissions[i][j].count;
            if (calls[i][j].count >= fewestVisits)
                cell.taken = calls[i][j].sum / calls[i][j].count;
        });
    surface.reserves = rule.reserves;
    surface.unused = rule.unused;
    return surface;
}

void SurfaceMaker::addPublished(const Budget& budget) {
    std::optional<NetworkProgram> program;
    try {
        program.emplace(routed_, boundNames::third, publishedVariables);
    } catch (const TooLargeError& error) {
        study_.notices.push_back("The published form is left out: " + std::string(error.what()) + ".");
        return;
    }
    if (options_.onProgress)
        options_.onProgress(study_);
    if (program->solve(budget).outcome != Outcome::Converged) {
        study_.notices.emplace_back("The published form is left out: it was not solved to the end.");
        return;
    }

    const auto linkOf = [&](int axis) {
        const std::vector<int>& routes = routed_.links[links_[axis]].routes;
        const int routeClass = std::ranges::find(routes, route_) - routes.begin();
        return PublishedLink{*program, links_[axis], routeClass, capacity(axis)};
    };
    const std::array links{linkOf(0), linkOf(1)};
    const Point reserves{links[0].reserve(), links[1].reserve()};
    const double weight = options_.firstHop < options_.secondHop ? network_.settings.dynWeight
                                                                 : 1 - network_.settings.dynWeight;

    const auto onOneLink = [&](SurfaceCell& cell, int i, int j) {
        double willing = 0;
        double time = 0;
        for (int a = study_.x.low(i); a <= study_.x.high(i); ++a)
            for (int b = study_.y.low(j); b <= study_.y.high(j); ++b) {
                willing += links[0].x(a, b);
                time += links[0].y(a, b);
            }
        cell.time = std::max(0.0, time);
        cell.refused = study_.x.low(i) + study_.y.low(j) >= capacity(0) - reserves[0];
        if (time < rarestPublished)
            cell.state = State::Unvisited;
        else
            cell.probability = std::clamp(willing / time, 0.0, 1.0);
    };
    const auto onTwoLinks = [&](SurfaceCell& cell, int i, int j) {
        const auto [x1, y1] = links[0].sums(study_.x.low(i), study_.x.high(i));
        const auto [x2, y2] = links[1].sums(study_.y.low(j), study_.y.high(j));
        const Point free{capacity(0) - study_.x.low(i), capacity(1) - study_.y.low(j)};
        cell.refused = free[0] == 0 || free[1] == 0 || (free[0] <= reserves[0] && free[1] <= reserves[1]);
        if (std::min(y1, y2) < rarestPublished)
            cell.state = State::Unvisited;
        else if (!cell.refused)
            cell.probability = std::clamp(weight * x1 / y1 + (1 - weight) * x2 / y2, 0.0, 1.0);
    };
    Surface surface = twoLinks() ? makeSurface(policyNames::dyn, SurfaceSource::Published, onTwoLinks)
                                 : makeSurface(policyNames::dyn, SurfaceSource::Published, onOneLink);
    surface.reserves.assign(reserves.begin(), reserves.begin() + (twoLinks() ? 2 : 1));
    surface.unused = reserves[0] == capacity(0);
    study_.surfaces.push_back(std::move(surface));
}

} // namespace

SurfaceStudy studySurfaces(const Network& network, const SurfaceOptions& options, const Budget& budget) {
    std::ranges::for_each(options.policies, policyMethod); // An unknown name is refused before any work.
    const RoutedNetwork routed = routeNetwork(network, budget.stop);
    return budget.stop.stop_requested() ? SurfaceStudy() : SurfaceMaker(network, routed, options).run(budget);
}

} // namespace trunkline
