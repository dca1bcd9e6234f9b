#include "core/bounds/floor/floor.h"

#include "core/bounds/floor/floor_search.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace trunkline {
namespace {

constexpr int mostCutRounds = 8;
constexpr int mostChainRounds = 14;

/// The rounds end when three together have raised the floor by less than this share.
constexpr double worthwhileRise = 3e-4;
constexpr int patience = 3;

/// They also end once their programs have had this many terms in all, which takes about a minute.
constexpr std::size_t mostTerms = 5'000'000;

/// The last solution is the one that must be precise.
constexpr double finalEffort = 8;

/// The search for the ceiling ends at steps of this share, which is finer than simulation can tell.
constexpr double ceilingResolution = 5e-4;
constexpr int mostCeilingRounds = 30;

/// The factor at which the calls, each on its shortest route, would fill every circuit all the time.
double fluidCeiling(const Scenario& scenario, const Network& network) {
    double circuits = 0;
    for (std::size_t link = 0; link < network.links.size(); ++link)
        circuits += scenario.routed.links[link].routes.empty() ? 0 : network.links[link].capacity;
    double held = 0;
    for (int index = 0; index < std::ssize(scenario.routed.demands); ++index) {
        const RoutedDemand& demand = scenario.routed.demands[index];
        std::size_t hops = network.links.size();
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            hops = std::min(hops, scenario.routed.routes[route].links.size());
        held += flowToCarry(scenario, index) * static_cast<double>(hops);
    }
    return held > 0 ? circuits / held : unbounded;
}

/// The installed circuits that the program's multipliers rest on.
double weightedCircuits(const FloorProgram& program) {
    double circuits = 0;
    for (const Requirement& row : program.requirements())
        circuits += row.multiplier * program.installed(row.links);
    return circuits;
}

} // namespace

CostFloor findCostFloor(const SizingProblem& problem, const Budget& budget, const FloorListener& listener) {
    FloorSearch search(problem, budget);
    CostFloor floor{.capacities = search.program().capacities()};
    double proved = 0;
    const auto solve = [&](double effort) {
        search.solve(effort);
        proved = std::max(proved, search.program().provedCost());
        floor.capacities = search.program().capacities();
        const double cost = search.program().nextPossibleCost(proved);
        if (std::exchange(floor.cost, cost) < cost && listener)
            listener(floor);
    };

    solve(1);
    for (int round = 0; round < mostCutRounds && search.addCuts(); ++round)
        solve(1);
    std::vector<double> history{proved};
    std::size_t terms = 0;
    for (int round = 1; round <= mostChainRounds && terms < mostTerms && !budget.exhausted(); ++round) {
        search.addChains();
        solve(1);
        terms += search.program().termCount();
        history.push_back(proved);
        if (round >= patience && proved <= (1 + worthwhileRise) * history[round - patience])
            break;
    }
    if (!budget.exhausted()) {
        search.addCuts();
        solve(finalEffort);
    }
    floor.outcome = budget.exhausted() ? budget.interruption() : Outcome::Converged;
    return floor;
}

// A factor is out of reach if circuits would have to be added to meet the targets there.
double findGrowthCeiling(const SizingProblem& problem, const Budget& budget) {
    SizingProblem upgrade{problem.network, problem.targets, problem.failureTargets, 1, true};
    for (Link& link : upgrade.network.links) {
        link.enabled = link.enabled && link.capacity > 0;
        link.cost = 1;
        link.modules.clear();
    }
    FloorSearch search(upgrade, budget);
    double ceiling = unbounded;
    for (const Scenario& scenario : search.scenarios())
        ceiling = std::min(ceiling, fluidCeiling(scenario, upgrade.network));
    if (std::isinf(ceiling))
        return ceiling;

    // Newton's method from above, since needs grow no faster than the load; bisection once it overshoots.
    double factor = ceiling;
    double unproved = 0;
    search.scaleLoads(factor);
    for (int round = 0; round < mostCeilingRounds && !budget.exhausted(); ++round) {
        search.solve();
        search.addCuts();
        search.solve();
        search.addChains();
        search.solve();
        double next = 0;
        if (const double lacking = search.program().provedCost(); lacking > 0) {
            ceiling = factor;
            next = factor / (1 + lacking / weightedCircuits(search.program()) + ceilingResolution);
        } else {
            unproved = factor;
        }
        if (ceiling <= (1 + 2 * ceilingResolution) * unproved)
            break;
        if (unproved > 0 || !(next > 0))
            next = (unproved + ceiling) / 2;
        search.scaleLoads(next / factor);
        factor = next;
    }
    return ceiling;
}

} // namespace trunkline
