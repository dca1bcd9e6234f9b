#pragma once

#include "core/routes/routed_network.h"
#include "core/scenario/shard.h"
#include "core/support/progress.h"

#include <span>

namespace trunkline {

/// One steady state of a network: a period, and what is down in it. A plain network is one scenario.
struct Scenario {
    int period = 0;
    Outage outage;

    /// Its routes avoid the outage. They are found when its turn comes, since those of all the scenarios of a
    /// large network would not fit in memory.
    RoutedNetwork routed;
};

/// Every period intact, then every period under each outage in turn. Throws InputError for an invalid
/// network.
std::vector<Scenario> scenariosOf(const Network& network, const OutageKinds& failures = {});

/// The network with the scenario's traffic alone, and with its links switched off. Indices stay as they are.
Network inScenario(Network network, const Scenario& scenario);

/// " in period 10:00 after A–B fails", or as much of that as applies.
std::string scenarioText(const Network& network, int period, const Outage& outage);

/// A scenario whose turn has come.
struct ScenarioRun : Scenario {
    Network network; ///< By inScenario.
    Budget budget;
    StudyProgress progress;
};

/// How the work on some scenarios is divided.
struct Division {
    /// In turn, each scenario has all the threads and an even share of the time that is left, and runs even
    /// once the budget has ended, so that it has a result. Side by side, each has one thread and is silent,
    /// and none starts after that.
    bool sideBySide = false;
    Shard shard;
};

/// Routes each scenario of the shard, and calls `work` with it.
void runScenarios(const Network& network, std::span<const Scenario> scenarios, const Budget& budget,
                  const StudyProgress& progress, const std::function<void(ScenarioRun&)>& work,
                  const Division& division = {});

} // namespace trunkline
