#include "core/studies/planning/capacity/dimensioning.h"

#include "core/link/erlang.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/studies/input_range.h"
#include "core/studies/planning/capacity/capacity_model.h"
#include "core/studies/planning/fixed_point.h"
#include "core/studies/planning/planning_text.h"
#include "core/studies/planning/trial.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace trunkline {
namespace {

/// Simulate with this share of a full run, then refit the capacities within this reach.
struct Round {
    double effort = 1;
    double reach = 0;
};

/// Short runs and long strides come first, while the capacities are far off; the precision grows as the trust
/// region shrinks. More rounds would save a few more circuits, each at the cost of a run.
constexpr std::array search{Round{0.05, 0.5}, Round{0.05, 0.5}, Round{0.1, 0.4}, Round{0.1, 0.3},
                            Round{0.25, 0.2}, Round{0.25, 0.1}, Round{1, 0.05}};

/// After the search, full runs go on until one confirms the target, and each refit may only add circuits.
constexpr int mostRepairs = 10;

/// Each refit aims at this share of the target, and each repair at this share of the last aim. Otherwise
/// chance alone would keep one of many demands just outside. A lower share confirms sooner, with more
/// circuits.
constexpr double aimBelowTarget = 0.96;

/// Refits to the Erlang fixed point, which cost no simulation.
constexpr int startingRefits = 3;

/// Of the whole progress, where a second policy follows; direct routing is the quicker to simulate.
constexpr double directShareOfWork = 0.4;

int worstOf(const std::vector<double>& blocking) {
    return static_cast<int>(std::ranges::max_element(blocking) - blocking.begin());
}

/// Surrogate-based optimisation in a trust region: alternates between simulating capacities and refitting
/// them to a CapacityModel of what was measured.
class Dimensioner {
public:
    Dimensioner(const Network& network, const DimensionOptions& options, const Budget& budget)
        : network_(network), budget_(budget), goal_{.target = options.blocking, .module = options.module} {
        for (Link& link : network_.links) {
            link.capacity = options.module;
            goal_.costs.push_back(link.cost);
        }
        const RoutedNetwork routed = routeNetwork(network_, budget.stop);
        if (!routed.complete || budget.exhausted())
            return;
        requireServable(network_, routed);
        fullArrivals_ = arrivalsToConfirm(routed, network.settings, options.blocking);
        sizeByFixedPoint(routed);
    }

    /// Starts from the capacities that the last call left.
    std::optional<Design> design(const std::string& policy, const StudyProgress& progress) {
        std::optional<Design> best;
        for (int round = 0; round < std::ssize(search) + 1 || !best; ++round) {
            const Round plan = round < std::ssize(search) ? search[round] : Round{};
            const RoutedNetwork routed = routeNetwork(network_, budget_.stop);
            SimulationOptions options = simulationOptions(network_.settings);
            options.arrivals =
                static_cast<std::int64_t>(std::ceil(plan.effort * static_cast<double>(fullArrivals_)));
            options.seed += searchSeedOffset + round;
            const auto result =
                tryPolicy(routed, policy, network_.settings, options, budget_,
                          progress.part(shareAfterRounds(round), shareAfterRounds(round + 1)));
            if (!result)
                break;

            const std::vector<double> ceilings = blockingCeilings(*result, fullArrivals_);
            const int worst = worstOf(ceilings);
            if (plan.effort == 1 && ceilings[worst] <= goal_.target) {
                if (Design found = describe(*result); !best || found.cost < best->cost)
                    best = std::move(found);
            } else if (!best &&
                       (round >= std::ssize(search) + mostRepairs || isHopeless(*result, worst, round))) {
                throw InputError("the target of " + targetText(goal_.target) + " cannot be met for " +
                                 demandName(network_, worst) + " under " +
                                 std::string(policyMethod(policy).label) + ": it still loses " +
                                 percentText(result->demands[worst].blocking.mean) + " of its calls" +
                                 (network_.demands[worst].reward == 0 ? ", since they earn nothing" : ""));
            }
            CapacityModel::Goal goal = goal_;
            goal.reach = plan.reach;
            goal.target *= std::pow(aimBelowTarget, std::max<double>(1, round + 2.0 - search.size()));
            adopt(CapacityModel(routed, ceilings, result->links, result->rerouted > 0).fit(goal, budget_));
        }
        return best;
    }

private:
    /// More circuits have not got a single call of the demand through.
    static bool isHopeless(const SimulationResult& result, int demand, int round) {
        return round > 0 && result.demands[demand].blocking.mean == 1;
    }

    void adopt(const std::vector<int>& capacities) {
        for (std::size_t link = 0; link < capacities.size(); ++link)
            network_.links[link].capacity = capacities[link];
    }

    /// A start for direct routing, without simulation. A link that is no one's first choice gets no circuits.
    /// The fixed point need not have converged, since only a simulation ever confirms capacities.
    void sizeByFixedPoint(RoutedNetwork routed) {
        std::vector<double> loads(routed.links.size());
        for (int index = 0; index < std::ssize(routed.demands); ++index) {
            const RoutedDemand& demand = routed.demands[index];
            for (const int link :
                 demand.load > 0 ? routed.routes[demand.firstRoute].links : std::vector<int>()) {
                loads[link] += demand.load;
                if (loads[link] * (1 - goal_.target) > limits::circuits)
                    throw InputError("the target cannot be met for " + demandName(network_, index) + ": " +
                                     linkName(network_, link) + " would need more than " +
                                     countText(limits::circuits, "circuit"));
            }
        }
        // Half of the target on each link is about right for a route of two.
        std::vector<int> capacities(loads.size());
        for (std::size_t link = 0; link < loads.size(); ++link)
            capacities[link] =
                std::min((erlangCircuits(loads[link], goal_.target / 2) + goal_.module - 1) / goal_.module,
                         limits::circuits / goal_.module) *
                goal_.module;

        CapacityModel::Goal goal = goal_;
        goal.reach = search.front().reach;
        for (int round = 0; round < startingRefits; ++round) {
            for (std::size_t link = 0; link < loads.size(); ++link)
                routed.links[link].capacity = capacities[link];
            FixedPoint point = directFixedPoint(routed, budget_);
            std::vector<LinkResult> links(loads.size());
            for (std::size_t link = 0; link < loads.size(); ++link)
                links[link] = {loads[link] * (1 - point.linkBlocking[link]) / std::max(1, capacities[link]),
                               point.linkBlocking[link]};
            for (std::size_t demand = 0; demand < routed.demands.size(); ++demand)
                point.demandBlocking[demand] *= routed.demands[demand].load > 0 ? 1 : 0;
            capacities = CapacityModel(routed, point.demandBlocking, links, false).fit(goal, budget_);
        }
        adopt(capacities);
    }

    Design describe(const SimulationResult& result) const {
        std::vector<double> blocking(result.demands.size());
        std::ranges::transform(result.demands, blocking.begin(),
                               [](const DemandResult& each) { return each.blocking.mean; });
        Design design{.confirmation = result, .worstDemand = worstOf(blocking)};
        for (const Link& link : network_.links) {
            design.capacities.push_back(link.capacity);
            design.circuits += link.capacity;
            design.cost += link.cost * link.capacity;
        }
        return design;
    }

    Network network_;
    const Budget& budget_;
    CapacityModel::Goal goal_;
    std::int64_t fullArrivals_ = 0;
};

} // namespace

Network Design::appliedTo(Network network) const {
    for (std::size_t link = 0; link < capacities.size(); ++link)
        if (network.links[link].enabled)
            network.links[link].capacity = capacities[link];
    return network;
}

std::optional<double> Dimensioning::aboveFloor() const {
    if (!design || (floor <= 0 && design->cost > 0))
        return std::nullopt;
    return design->cost > floor ? design->cost / floor - 1 : 0;
}

Dimensioning dimension(const Network& network, const DimensionOptions& options, const Budget& budget,
                       const StudyProgress& progress, const DimensioningListener& /*listener*/) {
    requireWithin("the module", options.module, 1, limits::circuits);
    const bool isDirect = policyMethod(options.policy).name == policyNames::direct;
    Dimensioner dimensioner(network, options, budget);
    Dimensioning dimensioning{options};
    dimensioning.direct =
        dimensioner.design(policyNames::direct, progress.part(0, isDirect ? 1 : directShareOfWork));
    dimensioning.design = isDirect ? dimensioning.direct
                                   : dimensioner.design(options.policy, progress.part(directShareOfWork, 1));
    return dimensioning;
}

} // namespace trunkline
