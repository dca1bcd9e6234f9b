#include "tests/support/calendar_simulator.h"

#include "core/link/admission.h"
#include "core/policies/catalogue.h"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

namespace trunkline::testing {
namespace {

/// The fewest free circuits on the route, above the reserves if there are any, less all but one of those that
/// its call needs. So the call fits if this is above 0.
int room(const RoutedNetwork& network, int route, const CalendarState& state,
         const std::vector<int>& reserves = {}) {
    int least = std::numeric_limits<int>::max();
    for (const int link : network.routes[route].links)
        least = std::min(least, network.links[link].capacity - state.busy[link] -
                                    (reserves.empty() ? 0 : reserves[link]));
    return least - (network.demandOf(route).size - 1);
}

int anyAlternative(const RoutedDemand& demand, CalendarState& state) {
    return std::uniform_int_distribution(demand.firstRoute + 1, demand.endRoute() - 1)(state.random);
}

/// The first choice if it has room, and otherwise the route of `alternative` if it has room above the
/// reserves.
template <class Alternative>
CalendarRule withReserves(const RoutedNetwork& network, const Policy& policy, Alternative alternative) {
    return [&network, &policy, alternative](int index, CalendarState& state) mutable {
        const RoutedDemand& demand = network.demands[index];
        if (room(network, demand.firstRoute, state) > 0)
            return demand.firstRoute;
        if (demand.routeCount == 1 || policy.reserves.empty())
            return -1;
        const int route = alternative(demand, state);
        return room(network, route, state, policy.reserves) > 0 ? route : -1;
    };
}

CalendarRule sticky(const RoutedNetwork& network, const Policy& policy) {
    return withReserves(
        network, policy,
        [&, kept = std::map<int, int>()](const RoutedDemand& demand, CalendarState& state) mutable {
            int& next = kept.try_emplace(demand.firstRoute, demand.firstRoute + 1).first->second;
            const int route = next;
            if (room(network, route, state, policy.reserves) <= 0)
                next = anyAlternative(demand, state);
            return route;
        });
}

CalendarRule leastBusy(const RoutedNetwork& network, const Policy& policy) {
    return withReserves(network, policy, [&](const RoutedDemand& demand, const CalendarState& state) {
        int best = demand.firstRoute + 1;
        for (int route = best + 1; route < demand.endRoute(); ++route)
            if (room(network, route, state, policy.reserves) > room(network, best, state, policy.reserves))
                best = route;
        return best;
    });
}

CalendarRule inOrderOfRoom(const RoutedNetwork& network, const Policy& policy) {
    return [&](int index, const CalendarState& state) {
        const RoutedDemand& demand = network.demands[index];
        std::vector<std::tuple<int, std::size_t, int>> open; // Sorted by room, links and number.
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
            const int free = route == demand.firstRoute ? room(network, route, state)
                                                        : room(network, route, state, policy.reserves);
            if (free > 0 && policy.name != "least-loaded")
                return route;
            if (free > 0)
                open.emplace_back(-free, network.routes[route].links.size(), route);
        }
        return open.empty() ? -1 : std::get<2>(std::ranges::min(open));
    };
}

CalendarRule cheapest(const RoutedNetwork& network, const LinkPrices& prices) {
    return [&](int index, const CalendarState& state) {
        const RoutedDemand& demand = network.demands[index];
        int best = -1;
        double least = demand.reward;
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
            double cost = 0;
            for (const int link : network.routes[route].links)
                cost += state.busy[link] < network.links[link].capacity ? prices[link][state.busy[link]]
                                                                        : demand.reward;
            if (cost < least) {
                least = cost;
                best = route;
            }
        }
        return best;
    };
}

CalendarRule byChance(const RoutedNetwork& network,
                      const std::function<double(int, const CalendarState&)>& chance) {
    return [&network, chance](int index, CalendarState& state) {
        const auto admits = [&](int route) {
            return room(network, route, state) > 0 &&
                   std::bernoulli_distribution(std::clamp(chance(route, state), 0.0, 1.0))(state.random);
        };
        const RoutedDemand& demand = network.demands[index];
        if (admits(demand.firstRoute))
            return demand.firstRoute;
        const int route = demand.routeCount > 1 ? anyAlternative(demand, state) : -1;
        return route >= 0 && admits(route) ? route : -1;
    };
}

CalendarRule fromThird(const RoutedNetwork& network, const std::string& name, std::vector<double> third) {
    std::map<std::pair<int, int>, Threshold> thresholds;
    std::vector<double> corrected = third;
    for (int link = 0; link < std::ssize(network.links); ++link) {
        const std::vector<int>& routes = network.links[link].routes;
        std::vector<AdmittedClass> classes(routes.size());
        std::ranges::transform(routes, classes.begin(), [&](int route) {
            return AdmittedClass{network.demandOf(route).load, third[route]};
        });
        const AdmissionRule rule = admitInLowestStates(classes, network.links[link].capacity);
        for (std::size_t index = 0; index < routes.size(); ++index) {
            thresholds[{link, routes[index]}] = rule.thresholds[index];
            corrected[routes[index]] /= network.isFirstChoice(routes[index]) ? rule.room : 1;
        }
    }
    if (name.starts_with("static"))
        return byChance(network, [fixed = name == "static" ? corrected : third](
                                     int route, const CalendarState&) { return fixed[route]; });
    return byChance(network, [&network, name, thresholds](int route, const CalendarState& state) {
        std::vector<double> chances;
        for (const int link : network.routes[route].links)
            chances.push_back(thresholds.at({link, route}).admits(state.busy[link]));
        if (name == "dyn-min" || chances.size() == 1)
            return std::ranges::min(chances);
        const double a = chances[0];
        const double b = std::accumulate(chances.begin() + 1, chances.end(), 0.0) / (std::ssize(chances) - 1);
        return name == "dyn-a" ? a : name == "dyn-b" ? b : (a + b) / 2;
    });
}

} // namespace

CalendarRule calendarRule(const RoutedNetwork& network, const Policy& policy,
                          const std::vector<double>& third) {
    if (policy.prices)
        return cheapest(network, *policy.prices);
    if (policyMethod(policy.name).usesThird)
        return fromThird(network, policy.name, third);
    if (policy.name == "sequential" || policy.name == "planned" || policy.name == "least-loaded")
        return inOrderOfRoom(network, policy);
    if (policy.name == "sticky")
        return sticky(network, policy);
    if (policy.name == "lba")
        return leastBusy(network, policy);
    return withReserves(network, policy, [](const RoutedDemand& demand, CalendarState& state) {
        return anyAlternative(demand, state);
    });
}

} // namespace trunkline::testing
