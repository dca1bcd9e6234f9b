#pragma once

#include "core/bounds/relaxation/certificate.h"
#include "core/pools/pool.h"

#include <optional>

namespace trunkline {

/// Whose calls a pool's chain counts.
enum class PoolMembers {
    Captives,
    Users, ///< Every call that takes one of its links: tighter, and slower to solve.
};

/// Multipliers for `pooled` with two changes: a link has one class for each demand rather than for each
/// route, and any set of links can be a pool. They give a bound at any loads.
struct PoolCertificate {
    std::vector<Pool> pools;
    PoolMembers members = PoolMembers::Captives;
    Multipliers multipliers;
};

/// A reward that no policy exceeds. Only the loads may differ from those that the certificate was made for.
double certifiedReward(const RoutedNetwork& network, const PoolCertificate& certificate);

/// The first solve counts captives alone. Each search then adds the pools that the solution overloads, and
/// solves again with all their users.
struct PoolEffort {
    int rounds = 0; ///< Of cutting planes in each solve. Rounds are counted, so that results repeat.
    int searches = 0;
    double tolerance = 0;         ///< Relative to the reward.
    std::optional<double> toBeat; ///< The work ends if this reward is out of its reach.
};

struct SolvedPools {
    PoolCertificate certificate;
    double reward = 0;    ///< No policy earns more.
    double tolerance = 0; ///< As in Bound.
};

SolvedPools solvePools(const RoutedNetwork& network, std::vector<Pool> pools, const PoolEffort& effort,
                       const Budget& budget);

} // namespace trunkline
