#include "core/policies/rules/relaxation_policies.h"

#include "core/link/occupancy_chain.h"
#include "core/simulation/engine/router.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace trunkline {
namespace {

/// A routing table holds chances in millionths.
constexpr double tableSteps = 1e6;

/// Offers a call to its first choice and then to one random alternative, each of which admits it by chance.
template <class Admission>
struct ByChance {
    Admission chance;

    double admission(int route, const NetworkState& state) const {
        return state.hasRoom(route) ? chance(route, state) : 0;
    }

    int choose(int demand, const NetworkState& state, Random& random) const {
        const RoutedDemand& calls = state.routes().demand(demand);
        if (random.chance(admission(calls.firstRoute, state)))
            return calls.firstRoute;
        if (calls.routeCount == 1)
            return noRoute;
        const int route = calls.firstRoute + 1 + random.below(calls.routeCount - 1);
        return random.chance(admission(route, state)) ? route : noRoute;
    }

    double choice(int route, const NetworkState& state) const {
        return choiceAfterOneTry(*this, route, state);
    }
};

struct ThresholdChance {
    std::vector<Threshold> thresholds; ///< For each link of each route, in the order of the RouteTable.
    std::optional<double> weight;

    double operator()(int route, const NetworkState& state) const {
        const std::span<const int> links = state.routes().links(route);
        const int hops = static_cast<int>(links.size());
        const auto admits = [&](int hop) {
            return thresholds[state.routes().firstHop(route) + hop].admits(state.occupancy(links[hop]));
        };
        const double first = admits(0);
        if (hops == 1)
            return first;
        double least = first;
        double later = 0;
        for (int hop = 1; hop < hops; ++hop) {
            later += admits(hop);
            least = std::min(least, admits(hop));
        }
        return weight ? first + (1 - *weight) * (later / (hops - 1) - first) : least;
    }
};

struct FixedChance {
    std::vector<double> chances;

    double operator()(int route, const NetworkState& /*state*/) const { return chances[route]; }
};

void checkAcceptances(const RoutedNetwork& network, std::span<const double> acceptance) {
    if (acceptance.size() != network.routes.size())
        throw std::invalid_argument("there must be one acceptance for each route of the network");
}

/// How the link serves its routes, in the order of RoutedLink::routes.
AdmissionRule admissionRule(const RoutedNetwork& network, const RoutedLink& link,
                            std::span<const double> acceptance) {
    std::vector<AdmittedClass> classes;
    classes.reserve(link.routes.size());
    for (const int route : link.routes)
        classes.push_back({.load = network.demandOf(route).load, .acceptance = acceptance[route]});
    return OccupancyChain(link.capacity).ruleFor(classes);
}

/// Calls `visit` with each route of a table that has the network's, and with its number.
template <class Table, class Visit>
void forEachRoute(Table& table, const Visit& visit) {
    int number = 0;
    for (auto& demand : table.demands)
        for (auto& route : *demand.routes)
            visit(route, number++);
}

/// A threshold is a reserve that need not be whole: C − state − fraction.
Policy thresholdPolicy(const RoutedNetwork& network, const ThresholdChance& chance) {
    Policy policy{.router = makeRouter(network, ByChance<ThresholdChance>{chance})};
    policy.completeTable = [chance, router = policy.router](RoutingTable& table) {
        table.rule = chance.weight ? TableRule::Dyn : TableRule::DynMin;
        table.dynWeight = chance.weight;
        auto threshold = chance.thresholds.begin();
        forEachRoute(table, [&](PlannedRoute& route, int number) {
            for (const int link : router->routes().links(number)) {
                const double reserve =
                    router->routes().capacity(link) - threshold->state - threshold->fraction;
                route.reserves.push_back(std::max(0.0, std::round(reserve * tableSteps) / tableSteps));
                ++threshold;
            }
        });
    };
    return policy;
}

} // namespace

Policy dynPolicy(const RoutedNetwork& network, std::span<const double> acceptance,
                 std::optional<double> weight) {
    checkAcceptances(network, acceptance);
    std::vector<std::vector<Threshold>> byLink;
    byLink.reserve(network.links.size());
    for (const RoutedLink& link : network.links)
        byLink.push_back(admissionRule(network, link, acceptance).thresholds);

    ThresholdChance chance{.weight = weight};
    std::vector<int> next(network.links.size()); // Each link lists its routes in rising order.
    for (const Route& route : network.routes)
        for (const int link : route.links)
            chance.thresholds.push_back(byLink[link][next[link]++]);
    return thresholdPolicy(network, chance);
}

Policy literalStaticPolicy(const RoutedNetwork& network, std::span<const double> acceptance) {
    checkAcceptances(network, acceptance);
    const std::vector chances(acceptance.begin(), acceptance.end());
    Policy policy{.router = makeRouter(network, ByChance<FixedChance>{{chances}})};
    policy.completeTable = [chances](RoutingTable& table) {
        table.rule = TableRule::Static;
        forEachRoute(table, [&](PlannedRoute& route, int number) {
            route.chance = std::clamp(std::round(chances[number] * tableSteps) / tableSteps, 0.0, 1.0);
        });
    };
    return policy;
}

Policy staticPolicy(const RoutedNetwork& network, std::span<const double> acceptance) {
    checkAcceptances(network, acceptance);
    std::vector<double> chances(acceptance.begin(), acceptance.end());
    for (const RoutedLink& link : network.links) {
        const double room = admissionRule(network, link, acceptance).room;
        for (const int route : link.routes)
            if (network.isFirstChoice(route) && room > 0)
                chances[route] = std::min(1.0, chances[route] / room);
    }
    return literalStaticPolicy(network, chances);
}

Policy chancePolicy(const RoutedNetwork& network, const RoutingTable& table) {
    std::vector<double> chances;
    ThresholdChance chance;
    if (table.rule == TableRule::Dyn)
        chance.weight = table.dynWeight.value_or(Settings().dynWeight);
    forEachRoute(table, [&](const PlannedRoute& route, int number) {
        chances.push_back(route.chance);
        for (std::size_t hop = 0; const int link : network.routes[number].links) {
            const double level =
                network.links[link].capacity - (route.reserves.empty() ? 0 : route.reserves[hop++]);
            chance.thresholds.push_back({static_cast<int>(std::floor(level)), level - std::floor(level)});
        }
    });
    return table.rule == TableRule::Static ? literalStaticPolicy(network, chances)
                                           : thresholdPolicy(network, chance);
}

} // namespace trunkline
