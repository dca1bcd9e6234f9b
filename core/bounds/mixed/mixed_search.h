#pragma once

#include "core/bounds/mixed/mixed_master.h"

namespace trunkline {

struct MixedSolution {
    double ceiling = 1;  ///< No policy exceeds this share of the goal.
    double attained = 0; ///< The relaxation's optimum is no lower, by an estimate of what broken limits cost.
    Outcome outcome = Outcome::Converged;

    std::vector<Charges> charges;            ///< Those that prove the ceiling, for each pool.
    std::vector<double> takings;             ///< The most that each pool collects at those charges.
    std::vector<std::vector<double>> values; ///< The last relative values of each pool's chain.
    std::vector<double> acceptance;          ///< Of each route, in the solution that attains most.
};

struct MixedEffort {
    double tolerance = 1e-6;    ///< Of the ceiling.
    double toleranceOfLoss = 0; ///< Of 1 less the ceiling. It is enough once `patience` is spent.

    // In multiplications, about a billion to a second. Counting them keeps results repeatable.
    double patience = 0;
    double work = unbounded;

    std::function<void(const MixedSolution&)> onProgress;
};

/// Closes in on the optimum from both sides, by generating the master's rows and columns. Its multipliers are
/// charges; each pool's best rule at those charges gives both a ceiling and a new column (Dantzig and
/// Wolfe's decomposition).
MixedSolution searchMixed(const RoutedNetwork& network, std::span<const MixedPool> pools, Goal goal,
                          const MixedEffort& effort, const Budget& budget);

} // namespace trunkline
