#pragma once

#include "core/simulation/engine/coupled_run.h"
#include "core/simulation/policy.h"

namespace trunkline {

/// Each search has streams of random numbers of its own, apart from those of any run that judges its result.
enum class SearchStream {
    DirectTrial = 1,
    OpeningTrial,
    Learning,
    ClosingTrial,
    Imitation,
    Fairness,
    Reserves,
    ShapedPrices
};

Random searchRandom(SearchStream stream, int index = 0);

/// Whether there are calls, and few enough for a CoupledRun.
bool canSearch(const RoutedNetwork& network);

/// A search must outlast the longest calls many times over. Where that would take too many arrivals, this
/// brings the holding times closer together at the same loads, which changes blocking little.
RoutedNetwork withCloserHoldingTimes(RoutedNetwork network);

/// The mean reward that the policy loses for each of `arrivals` calls, which `random` alone decides. The run
/// starts congested, to show up a policy that cannot clear congestion.
double lossOnCommonCalls(const Policy& policy, std::int64_t arrivals, const Random& random,
                         const Budget& budget);

} // namespace trunkline
