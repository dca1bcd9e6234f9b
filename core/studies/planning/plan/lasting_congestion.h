#pragma once

#include "core/simulation/policy.h"
#include "core/simulation/simulator.h"

#include <optional>

namespace trunkline {

/// On the edge of bistability a long run looks calm, since its warm-up outlasts the congestion. Yet a surge
/// would leave the network congested for many holding times. This starts it full, again and again, and
/// returns the blocking of a start that has not once come down to `calm` in forty holding times. Unset if all
/// have. The work is kept to a few runs of `options`, whose `arrivals` must be set.
std::optional<double> findLastingCongestion(const RoutedNetwork& network, const Policy& policy, double calm,
                                            const SimulationOptions& options, const Budget& budget);

} // namespace trunkline
