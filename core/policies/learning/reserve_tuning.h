#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

using ReservePolicyMaker = Policy (*)(const RoutedNetwork&, const std::vector<int>& reserves);

/// Improves the reserves by simulation on common random numbers: first all together, then link by link. A
/// link with a reserve of its own keeps it. The search has random numbers of its own, so a later run judges
/// the result without bias, and a fixed amount of work, so it is repeatable. If the budget ends, the best
/// reserves so far.
std::vector<int> tuneReserves(const RoutedNetwork& network, ReservePolicyMaker make,
                              std::vector<int> reserves, const Budget& budget);

} // namespace trunkline
