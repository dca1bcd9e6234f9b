#pragma once

#include "core/bounds/floor/sizing_problem.h"
#include "core/policies/catalogue.h"
#include "core/policies/learning/priced_run.h"
#include "core/studies/planning/capacity/search/dimension_options.h"
#include "core/studies/planning/capacity/search/link_offer.h"
#include "core/support/error.h"

#include <span>

namespace trunkline {

/// A search gave up. That proves nothing, so the message does not say that a target cannot be met.
class NoDesignFound : public InputError {
public:
    using InputError::InputError;
};

/// Throws InputError for a target that is no share, or a service that the network does not have.
SizingProblem sizingProblemOf(const Network& network, const DimensionOptions& options);

/// Throws InputError where no traffic is offered, a demand has no route although nothing has failed, a target
/// is too small to confirm, or the policy is not for this traffic.
void requirePlannable(const SizingProblem& problem, std::span<const SizingScenario> scenarios,
                      const PolicyMethod& policy);

/// What each link can buy. One that is switched off has nothing, and buys nothing.
std::vector<LinkOffer> linkOffers(const SizingProblem& problem);

/// What the circuits that an upgrade keeps would cost today.
double installedCostOf(const SizingProblem& problem);

/// The circuits that the link is offered by the demands whose first choice it is on.
double firstChoiceLoad(const RoutedNetwork& routed, int link);

/// At these prices of a circuit on each link. The demand must have a route.
double priceOf(const Route& route, std::span<const double> prices);
const Route& cheapestRoute(const RoutedNetwork& routed, const RoutedDemand& demand,
                           std::span<const double> prices);

/// Whether each demand that has a target has a route.
bool servesAllTargets(const RoutedNetwork& routed, std::span<const double> targets);

/// The designs that a search chooses among, and what they must withstand.
struct DesignSpace {
    /// `problem` must outlive the space, and `scenarios` are all of its own.
    DesignSpace(const SizingProblem& problem, std::vector<SizingScenario> scenarios, std::string policy);

    const SizingProblem& problem;
    std::vector<SizingScenario> scenarios;
    std::string policy;
    std::vector<LinkOffer> offers;
    std::vector<std::vector<int>> groups; ///< Of links that are alike.
    std::vector<double> unitCosts;  ///< For each link, about what a circuit costs, as a share of the most.
    std::vector<int> widestCalls;   ///< For each link, the size of the largest call that may use it.
    std::vector<double> peakedness; ///< For each link, the variance of its offered circuits over their mean.

    /// Whether the policy sends a call wherever there are circuits to spare, whichever route comes first.
    bool followsPrices() const;

    /// Whether its tables come from simulation, which takes as long as a few full runs.
    bool learns() const;

    int linkCount() const { return static_cast<int>(offers.size()); }
    double cost(std::span<const int> capacities) const;

    /// About the standard deviation of the busy circuits: the scale on which a link's blocking changes.
    double deviation(int link, double circuits) const;

    /// Whether one module more or less changes the link's blocking by enough for a short run to tell.
    bool hasLargeModules(int link, int capacity) const;

    /// The least capacity for sale that holds so many circuits, or the greatest within limits::circuits.
    int capacityFor(int link, double circuits) const;
};

PricedRun::Setup pricedRunSetup(const DesignSpace& space, int scenario);

/// In every scenario in which it has a target.
bool givesEveryDemandARoute(const DesignSpace& space, std::span<const int> capacities,
                            const std::stop_token& stop);

} // namespace trunkline
