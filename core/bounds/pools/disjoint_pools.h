#pragma once

#include "core/bounds/bound.h"
#include "core/pools/pool.h"

/// A bound for networks whose relaxations would not fit in memory.
namespace trunkline {

/// Whether routes cross links so many times that `tied` would take gigabytes and minutes.
bool isVast(const RoutedNetwork& network);

/// The cuts, and the links that some demands cannot avoid, with each demand counted in one of them at most.
/// Their least losses then simply add. It needs calls of one kind, and memory only by the demand.
class DisjointPools {
public:
    DisjointPools(const RoutedNetwork& network, const Budget& budget);

    /// A reward that no policy exceeds, on the same network at any loads.
    double rewardCeiling(const RoutedNetwork& network) const;

private:
    std::vector<Pool> pools_;
};

/// The same as a bound. Its tolerance reaches down to what first choices alone are sure to earn.
Bound disjointPoolsBound(const RoutedNetwork& network, const Budget& budget);

} // namespace trunkline
