#include "core/studies/planning/capacity/search/design_space.h"

#include "core/link/hayward.h"
#include "core/policies/rules/planned_policy.h"
#include "core/studies/planning/capacity/search/alike_links.h"
#include "core/studies/planning/plan/adoption.h"
#include "core/studies/planning/trial.h"
#include "core/support/error.h"
#include "core/support/input_range.h"
#include "core/support/limits.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// A link that is free is taken to cost this share of the dearest, or it would grow without end.
constexpr double leastShareOfTopCost = 1e-4;

std::vector<double> relativeUnitCosts(const RoutedNetwork& routed, const std::vector<LinkOffer>& offers) {
    std::vector<double> unitCosts;
    unitCosts.reserve(offers.size());
    for (int link = 0; link < std::ssize(offers); ++link)
        unitCosts.push_back(
            offers[link].unitCostFor(firstChoiceLoad(routed, link) - offers[link].installed()));
    const double top = unitCosts.empty() ? 0 : std::ranges::max(unitCosts);
    for (double& cost : unitCosts)
        cost = top > 0 ? std::max(cost / top, leastShareOfTopCost) : 1;
    return unitCosts;
}

} // namespace

SizingProblem sizingProblemOf(const Network& network, const DimensionOptions& options) {
    requireWithin("the module", options.module, 1, limits::circuits);
    const Targets targets = options.targets();
    SizingProblem problem{network,
                          demandTargets(network, targets),
                          failureTargets(network, targets),
                          options.module,
                          options.keepInstalled,
                          protectionFor(network, options.policy, targets.survive, options.afterFailure)};
    if (options.policy == policyNames::direct && targets.survive.any() &&
        options.afterFailure == AfterFailure::Keep)
        throw InputError(
            "under Direct a call has one route, so no single table can survive a failure; switch tables "
            "after a failure, or choose a policy that overflows");
    if (options.policy != policyNames::planned)
        problem.network.plan = {};
    return problem;
}

void requirePlannable(const SizingProblem& problem, std::span<const SizingScenario> scenarios,
                      const PolicyMethod& policy) {
    const auto isIdle = [](const SizingScenario& scenario) { return scenario.routed.offeredLoad() == 0; };
    const bool allIdle = std::ranges::all_of(scenarios, isIdle);
    for (const SizingScenario& scenario : scenarios) {
        if (scenario.outage.empty() && (allIdle || !isIdle(scenario)))
            requireServable(problem.network, scenario.routed);
        requireSuitable(scenario.routed, policy.name, policy.validFor);
        if (policy.name == policyNames::planned)
            requirePlan(scenario.routed);
        arrivalsToConfirm(scenario.routed, problem.network.settings, scenario.targets);
    }
}

std::vector<LinkOffer> linkOffers(const SizingProblem& problem) {
    std::vector<LinkOffer> offers;
    offers.reserve(problem.network.links.size());
    for (int link = 0; link < std::ssize(problem.network.links); ++link)
        offers.push_back(problem.network.links[link].enabled
                             ? LinkOffer(installedCircuits(problem, link), modulesOf(problem, link),
                                         problem.network.links[link].fixedCost)
                             : LinkOffer(0, {}));
    return offers;
}

double installedCostOf(const SizingProblem& problem) {
    double cost = 0;
    for (const LinkOffer& offer : linkOffers(problem))
        cost += offer.installed() * offer.unitCostFor(offer.installed());
    return cost;
}

double firstChoiceLoad(const RoutedNetwork& routed, int link) {
    double load = 0;
    for (const int route : routed.links[link].routes)
        load += routed.isFirstChoice(route) ? routed.demandOf(route).circuitLoad() : 0;
    return load;
}

double priceOf(const Route& route, std::span<const double> prices) {
    double sum = 0;
    for (const int link : route.links)
        sum += prices[link];
    return sum;
}

const Route& cheapestRoute(const RoutedNetwork& routed, const RoutedDemand& demand,
                           std::span<const double> prices) {
    return *std::ranges::min_element(std::span(routed.routes).subspan(demand.firstRoute, demand.routeCount),
                                     {}, [&](const Route& route) { return priceOf(route, prices); });
}

bool servesAllTargets(const RoutedNetwork& routed, std::span<const double> targets) {
    for (std::size_t demand = 0; demand < targets.size(); ++demand)
        if (targets[demand] < 1 && routed.demands[demand].routeCount == 0)
            return false;
    return true;
}

DesignSpace::DesignSpace(const SizingProblem& problem, std::vector<SizingScenario> scenarios,
                         std::string policy)
    : problem(problem), scenarios(std::move(scenarios)), policy(std::move(policy)),
      offers(linkOffers(problem)), groups(alikeLinks(problem, this->scenarios, !followsPrices())),
      unitCosts(relativeUnitCosts(this->scenarios.front().routed, offers)), widestCalls(offers.size(), 1),
      peakedness(offers.size(), 1.0) {
    for (const SizingScenario& scenario : this->scenarios) {
        const RoutedNetwork& routed = scenario.routed;
        for (int link = 0; link < linkCount(); ++link) {
            peakedness[link] = std::max(peakedness[link], peakednessOf(routed, link));
            for (const int route : routed.links[link].routes)
                if (routed.demandOf(route).carriesLoad())
                    widestCalls[link] = std::max(widestCalls[link], routed.demandOf(route).size);
        }
    }
}

bool DesignSpace::followsPrices() const {
    if (const auto& table = scenarios.front().routed.plan)
        return table->rule == TableRule::Price;
    return learns();
}

bool DesignSpace::learns() const {
    return policy == policyNames::price || policy == policyNames::fair || policy == policyNames::optimal;
}

double DesignSpace::cost(std::span<const int> capacities) const {
    double sum = 0;
    for (int link = 0; link < linkCount(); ++link)
        sum += offers[link].cost(capacities[link]);
    return sum;
}

double DesignSpace::deviation(int link, double circuits) const {
    return std::sqrt(peakedness[link] * std::max(circuits, 1.0));
}

bool DesignSpace::hasLargeModules(int link, int capacity) const {
    constexpr double tellingShareOfDeviation = 0.25;
    return offers[link].smallestModule() >= tellingShareOfDeviation * deviation(link, capacity);
}

int DesignSpace::capacityFor(int link, double circuits) const {
    int capacity =
        offers[link].roundUp(static_cast<int>(std::clamp<double>(std::ceil(circuits), 0, limits::circuits)));
    while (capacity > limits::circuits)
        capacity = offers[link].below(capacity);
    return capacity;
}

PricedRun::Setup pricedRunSetup(const DesignSpace& space, int scenario) {
    constexpr double mostShareOfFullRun = 0.01;
    const SizingScenario& own = space.scenarios[scenario];
    const Settings& settings = space.problem.network.settings;
    return {own.routed,
            own.targets,
            space.peakedness,
            space.unitCosts,
            mostShareOfFullRun * static_cast<double>(arrivalsToConfirm(own.routed, settings, own.targets)),
            Random(settings.seed + searchSeedOffset, Random::privateStream + scenario)};
}

bool givesEveryDemandARoute(const DesignSpace& space, std::span<const int> capacities,
                            const std::stop_token& stop) {
    return std::ranges::all_of(space.scenarios, [&](const SizingScenario& scenario) {
        return servesAllTargets(routedAt(space.problem, scenario, capacities, stop), scenario.targets);
    });
}

} // namespace trunkline
