#include "core/bounds/floor/possible_routes.h"

#include "core/bounds/any_route/link_graph.h"
#include "core/bounds/floor/floor_program.h"
#include "core/routes/path_finder.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

/// A demand that could get more routes than this beside its usual ones is allowed any path instead.
constexpr int mostFurtherRoutes = 8;

struct FurtherRoutes {
    std::vector<Route> routes;
    std::vector<bool> anyPath;
};

/// A route is sure if it takes only installed links, which no design empties.
class RouteForecast {
public:
    RouteForecast(const SizingProblem& problem, const SizingScenario& scenario)
        : problem_(problem), routed_(scenario.routed), count_(problem.network.routing.count),
          finder_(ampleNetwork(problem, scenario.outage.links)) {}

    FurtherRoutes find(const std::stop_token& stop) {
        FurtherRoutes further{.anyPath = std::vector<bool>(routed_.demands.size())};
        for (int demand = 0; demand < std::ssize(routed_.demands) && !stop.stop_requested(); ++demand)
            if (mayChange(demand))
                further.anyPath[demand] = !problem_.keepInstalled || !listUntilSure(demand, further.routes);
        return further;
    }

private:
    bool isSure(const Route& route) const {
        return std::ranges::all_of(route.links,
                                   [&](int link) { return installedCircuits(problem_, link) > 0; });
    }

    /// A demand with fewer routes than the rule allows has every path already.
    bool mayChange(int index) const {
        const RoutedDemand& demand = routed_.demands[index];
        return !problem_.network.demands[index].routes && demand.routeCount == count_ &&
               !std::ranges::all_of(std::span(routed_.routes).subspan(demand.firstRoute, count_),
                                    [&](const Route& route) { return isSure(route); });
    }

    /// No design gets as far as a path that comes after the rule's count of sure ones. False if too many come
    /// before.
    bool listUntilSure(int index, std::vector<Route>& routes) {
        const RoutedDemand& demand = routed_.demands[index];
        const int most = count_ + mostFurtherRoutes;
        std::vector<Route> possible;
        int sure = 0;
        for (Path& path : finder_.shortestPaths(demand.from, demand.to, most)) {
            Route& route = possible.emplace_back(Route{.demand = index, .nodes = std::move(path)});
            for (std::size_t hop = 1; hop < route.nodes.size(); ++hop)
                route.links.push_back(finder_.linkBetween(route.nodes[hop - 1], route.nodes[hop]).value());
            sure += isSure(route) ? 1 : 0;
            if (sure == count_)
                break;
        }
        if (sure < count_ && std::ssize(possible) == most)
            return false;
        routes.insert(routes.end(), possible.begin() + count_, possible.end());
        return true;
    }

    const SizingProblem& problem_;
    const RoutedNetwork& routed_;
    int count_;
    PathFinder finder_;
};

} // namespace

std::vector<SizingScenario> scenariosOfAnyDesign(const SizingProblem& problem, const std::stop_token& stop) {
    std::vector<SizingScenario> scenarios = sizingScenarios(problem, stop);
    if (!problem.failureTargets.empty() || problem.network.plan) {
        // Back-ups, and the tables of a plan, keep to no rule.
        for (SizingScenario& scenario : scenarios)
            scenario.anyPath.assign(scenario.targets.size(), true);
        return scenarios;
    }
    if (problem.network.routing.kind != RoutingRule::Kind::Shortest)
        return scenarios; // An empty link only takes routes away.
    FurtherRoutes further;
    for (SizingScenario& scenario : scenarios) {
        if (scenario.period == 0) // The periods of one failure follow each other, and have the same routes.
            further = RouteForecast(problem, scenario).find(stop);
        addRoutes(scenario.routed, further.routes);
        if (std::ranges::count(further.anyPath, true) > 0)
            scenario.anyPath = further.anyPath;
    }
    return stop.stop_requested() ? std::vector<SizingScenario>() : scenarios;
}

std::vector<int> addRoutes(RoutedNetwork& routed, std::vector<Route> routes) {
    std::ranges::stable_sort(routes, {}, &Route::demand);
    std::vector<Route> all;
    std::vector<int> numbers;
    auto next = routes.begin();
    for (int index = 0; index < std::ssize(routed.demands); ++index) {
        RoutedDemand& demand = routed.demands[index];
        const auto first = static_cast<int>(all.size());
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
            numbers.push_back(static_cast<int>(all.size()));
            all.push_back(std::move(routed.routes[route]));
        }
        for (; next != routes.end() && next->demand == index; ++next)
            all.push_back(std::move(*next));
        demand.firstRoute = first;
        demand.routeCount = static_cast<int>(all.size()) - first;
    }
    routed.routes = std::move(all);
    for (RoutedLink& link : routed.links)
        link.routes.clear();
    for (int route = 0; route < std::ssize(routed.routes); ++route)
        for (const int link : routed.routes[route].links)
            routed.links[link].routes.push_back(route);
    return numbers;
}

std::vector<int> captivesOfAnyDesign(const SizingScenario& scenario, std::span<const int> links) {
    std::vector<int> captives = captivesOf(scenario.routed, links);
    std::erase_if(captives, [&](int demand) { return flowToCarry(scenario, demand) == 0; });
    if (scenario.anyPath.empty() || captives.empty())
        return captives;
    // With these lengths, a path of length 0 goes round the pool.
    std::vector<double> lengths(scenario.routed.links.size());
    for (const int link : links)
        lengths[link] = 1;
    const LinkGraph graph(scenario.routed);
    std::map<int, std::vector<double>> distancesFrom;
    std::erase_if(captives, [&](int index) {
        const RoutedDemand& demand = scenario.routed.demands[index];
        if (!scenario.anyPath[index])
            return false;
        std::vector<double>& distances = distancesFrom[demand.from];
        if (distances.empty())
            distances = graph.shortestFrom(demand.from, lengths).distance;
        return distances[demand.to] == 0;
    });
    return captives;
}

} // namespace trunkline
