#pragma once

#include "core/routes/routed_network.h"
#include "core/support/budget.h"

#include <vector>

namespace trunkline {

/// The share of the reward of (9) that smoothAcceptance may give up.
constexpr double smoothingAllowance = 0.005;

/// p_r for each route in a feasible solution of (9) that spreads alternative calls evenly, for curves against
/// a parameter. The optimum itself will not do: it is very flat, and leaps from one vertex to another each
/// time that a link's best reserve changes by a circuit. It adds to `notices` if the optimum could not be
/// settled.
std::vector<double> smoothAcceptance(const RoutedNetwork& network, const Budget& budget,
                                     std::vector<std::string>& notices);

} // namespace trunkline
