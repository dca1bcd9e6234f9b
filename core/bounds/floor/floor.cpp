#include "core/bounds/floor/floor.h"

#include "core/bounds/floor/floor_search.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace trunkline {
namespace {

constexpr int mostCutRounds = 8;
constexpr int mostChainRounds = 14;
constexpr int mostRouteRounds = 8;

/// The rounds end when three together have raised the floor by less than this share.
constexpr double worthwhileRise = 3e-4;
constexpr int patience = 3;

/// A round that proves this share less than the best does not count, since the solver has yet to catch up.
/// That is waited for only until the programs have had so many terms.
constexpr double unsettledDip = 0.02;
constexpr std::size_t patientTerms = 300'000;

/// They also end once their programs have had this many terms in all, which takes about a minute.
constexpr std::size_t mostTerms = 5'000'000;
constexpr std::size_t mostRouteTerms = 1'000'000; ///< For each series of rounds that only adds routes.

/// The last solution is the one that must be precise.
constexpr double finalEffort = 8;

/// The search for the ceiling ends at steps of this share, which is finer than simulation can tell.
constexpr double ceilingResolution = 5e-4;
constexpr int mostCeilingRounds = 30;

/// The factor at which the calls, each on its shortest route, would fill every circuit all the time.
double fluidCeiling(const SizingScenario& scenario, const Network& network) {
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

/// Adds rows and routes in rounds, and keeps the best that any solution has proved.
class FloorRounds {
public:
    FloorRounds(const SizingProblem& problem, const Budget& budget, const FloorListener& listener)
        : budget_(budget), listener_(listener), search_(problem, budget) {}

    CostFloor run() {
        solveOnAnyPath();
        for (int round = 0; round < mostCutRounds && search_.addCuts(); ++round)
            solve(1);
        solveOnAnyPath();
        addChains();
        if (!budget_.exhausted()) {
            search_.addCuts();
            solveOnAnyPath();
            solve(finalEffort);
        }
        floor_.outcome = budget_.exhausted() ? budget_.interruption() : Outcome::Converged;
        return floor_;
    }

private:
    /// Whether it has listed routes that are worth solving again for.
    bool solve(double effort) {
        search_.solve(effort);
        CostProof proof = search_.program().prove(budget_);
        onListedRoutes_ = proof.onListedRoutes;
        proved_ = std::max(proved_, proof.cost);
        floor_.capacities = search_.program().capacities();
        const double cost = search_.program().nextPossibleCost(proved_);
        if (std::exchange(floor_.cost, cost) < cost && listener_)
            listener_(floor_);
        return search_.listRoutes(std::move(proof.cheaperRoutes)) &&
               onListedRoutes_ > (1 + worthwhileRise) * proved_ && !budget_.exhausted();
    }

    void solveOnAnyPath() {
        std::size_t terms = 0;
        for (int round = 1; solve(1) && round < mostRouteRounds && terms < mostRouteTerms; ++round)
            terms += search_.program().termCount();
    }

    void addChains() {
        std::vector<double> history{proved_};
        std::size_t terms = 0;
        int settled = 0;
        for (int round = 1; round <= mostChainRounds && terms < mostTerms && !budget_.exhausted(); ++round) {
            search_.addChains();
            const bool lacksRoutes = solve(1);
            terms += search_.program().termCount();
            const bool isBehind = lacksRoutes || onListedRoutes_ < (1 - unsettledDip) * proved_;
            settled = isBehind ? 0 : settled + 1;
            history.push_back(std::max(history.back(), onListedRoutes_));
            if (round >= patience && (settled >= patience || terms > patientTerms) &&
                history.back() <= (1 + worthwhileRise) * history[round - patience])
                break;
        }
    }

    const Budget& budget_;
    const FloorListener& listener_;
    FloorSearch search_;
    CostFloor floor_;
    double proved_ = 0;
    double onListedRoutes_ = 0; ///< What the last solution would prove if no other route were possible.
};

} // namespace

CostFloor findCostFloor(const SizingProblem& problem, const Budget& budget, const FloorListener& listener) {
    return FloorRounds(problem, budget, listener).run();
}

// A factor is out of reach if circuits would have to be added to meet the targets there.
double findGrowthCeiling(const SizingProblem& problem, const Budget& budget) {
    SizingProblem upgrade{problem.network,   problem.targets, problem.failureTargets, 1, true,
                          problem.protection};
    for (Link& link : upgrade.network.links) {
        link.enabled = link.enabled && link.capacity > 0;
        link.cost = 1;
        link.modules.clear();
    }
    FloorSearch search(upgrade, budget);
    double ceiling = unbounded;
    for (const SizingScenario& scenario : search.scenarios())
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
        if (const double lacking = search.program().prove(budget).cost; lacking > 0) {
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
