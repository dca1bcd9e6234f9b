#include "core/studies/planning/capacity/search/design_space.h"

#include "core/link/hayward.h"
#include "core/model/periods.h"
#include "core/model/services.h"
#include "core/studies/planning/capacity/search/alike_links.h"
#include "core/studies/planning/planning_text.h"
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

void applyServiceTarget(const Network& network, const ServiceTarget& target, std::vector<double>& targets) {
    requireTarget(target.blocking);
    Services services = servicesOf(network);
    if (services.names.empty() && !network.demands.empty() && !network.demands.front().service.empty())
        services.names = {network.demands.front().service};
    const auto service = std::ranges::find(services.names, target.service) - services.names.begin();
    if (service == std::ssize(services.names))
        throw InputError("there is no service \"" + target.service + "\"; the network has " +
                         (services.names.empty() ? "none" : someNames(service, [&](int index) {
                             return services.names[index];
                         })));
    for (std::size_t demand = 0; demand < targets.size(); ++demand)
        if (services.ofDemand[demand] == service)
            targets[demand] = target.blocking;
}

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
    requireTarget(options.blocking);
    SizingProblem problem{.network = network,
                          .targets = std::vector(network.demands.size(), options.blocking),
                          .module = options.module,
                          .keepInstalled = options.keepInstalled};
    for (const ServiceTarget& target : options.serviceTargets)
        applyServiceTarget(network, target, problem.targets);
    if (!options.surviveLinks)
        return problem;
    if (options.failureBlocking) {
        requireTarget(*options.failureBlocking);
        if (!problem.targets.empty() && *options.failureBlocking < std::ranges::min(problem.targets))
            throw InputError("the target after a failure is " + targetText(*options.failureBlocking) +
                             ", but may not be stricter than the usual " +
                             targetText(std::ranges::min(problem.targets)));
    }
    for (const double target : problem.targets)
        problem.failureTargets.push_back(std::max(target, options.failureBlocking.value_or(0)));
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
        arrivalsToConfirm(scenario.routed, problem.network.settings, scenario.targets);
    }
}

std::vector<LinkOffer> linkOffers(const SizingProblem& problem) {
    std::vector<LinkOffer> offers;
    offers.reserve(problem.network.links.size());
    for (int link = 0; link < std::ssize(problem.network.links); ++link)
        offers.push_back(problem.network.links[link].enabled
                             ? LinkOffer(installedCircuits(problem, link), modulesOf(problem, link))
                             : LinkOffer(0, {}));
    return offers;
}

RoutedNetwork routedAt(const SizingProblem& problem, const SizingScenario& scenario,
                       std::span<const int> capacities, const std::stop_token& stop) {
    Network network = inScenario(problem.network, scenario);
    for (std::size_t link = 0; link < capacities.size(); ++link)
        network.links[link].capacity = capacities[link];
    return routeNetwork(network, stop);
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

std::string targetsText(const Network& network, const DimensionOptions& options) {
    std::string text = targetText(options.blocking);
    for (const ServiceTarget& target : options.serviceTargets)
        text += (&target == &options.serviceTargets.front() ? " (" : ", ") + target.service + " " +
                targetText(target.blocking);
    text += options.serviceTargets.empty() ? "" : ")";
    text += periodCount(network) > 1 ? " in every period" : "";
    if (options.surviveLinks)
        text += (options.failureBlocking ? ", and " + targetText(*options.failureBlocking) : ", even") +
                " after any one link fails";
    return text;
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

int DesignSpace::capacityFor(int link, double circuits) const {
    int capacity =
        offers[link].roundUp(static_cast<int>(std::clamp<double>(std::ceil(circuits), 0, limits::circuits)));
    while (capacity > limits::circuits)
        capacity = offers[link].below(capacity);
    return capacity;
}

bool givesEveryDemandARoute(const DesignSpace& space, std::span<const int> capacities,
                            const std::stop_token& stop) {
    return std::ranges::all_of(space.scenarios, [&](const SizingScenario& scenario) {
        return servesAllTargets(routedAt(space.problem, scenario, capacities, stop), scenario.targets);
    });
}

} // namespace trunkline
