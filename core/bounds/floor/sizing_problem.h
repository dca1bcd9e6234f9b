#pragma once

#include "core/scenario/protection.h"

#include <vector>

namespace trunkline {

/// What a design must achieve, and what it may buy. The floor and the search for a design share it.
struct SizingProblem {
    Network network;             ///< With all its periods, and a plan only if that is what is sized for.
    std::vector<double> targets; ///< For each demand, the most that it may lose in any period.

    /// Likewise after a failure. Empty where failures are not planned for.
    std::vector<double> failureTargets;

    int module = 1;             ///< A link without modules of its own gains circuits in multiples of this.
    bool keepInstalled = false; ///< The links keep their capacities, and only what is added is paid for.
    Protection protection{.failures = {.links = true}}; ///< It counts only with `failureTargets`.
};

/// One in which the targets must hold. It is routed with ample circuits on every link that works.
struct SizingScenario : Scenario {
    std::vector<double> targets; ///< 1 for a demand without load, or one that has no route here.

    /// For each demand, whether a design could give it routes that are not listed. Empty if none could.
    std::vector<bool> anyPath;

    bool takesAnyPath(int demand) const { return !anyPath.empty() && anyPath[demand]; }
    bool mayUse(int link) const {
        return anyPath.empty() ? !routed.links[link].routes.empty() : routed.links[link].capacity > 0;
    }
};

/// The network at its peaks, with ample circuits on every link that works.
Network ampleNetwork(const SizingProblem& problem, const std::vector<int>& failedLinks);

/// The scenario on these capacities, routed as the same network would be from a file.
RoutedNetwork routedAt(const SizingProblem& problem, const Scenario& scenario,
                       std::span<const int> capacities, const std::stop_token& stop);

/// In the order of scenariosOf, with the routes of a design that leaves no link empty. Cut short by a stop
/// request.
std::vector<SizingScenario> sizingScenarios(const SizingProblem& problem, const std::stop_token& stop = {});

/// The circuits that a link has for nothing.
int installedCircuits(const SizingProblem& problem, int link);

/// What a link can buy, in any whole numbers: its own modules, or one of the problem's size at its `cost`.
std::vector<CapacityModule> modulesOf(const SizingProblem& problem, int link);

} // namespace trunkline
