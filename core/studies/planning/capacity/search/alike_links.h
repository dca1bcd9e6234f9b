#pragma once

#include "core/bounds/floor/sizing_problem.h"

#include <span>

namespace trunkline {

/// Groups the links that nothing in the problem tells apart: neither their prices, nor the traffic of the
/// routes through them, nor the links that those routes share. A demand's first choice differs from its other
/// routes only if `firstChoicesCount`. Every link is in one group.
std::vector<std::vector<int>> alikeLinks(const SizingProblem& problem,
                                         std::span<const SizingScenario> scenarios, bool firstChoicesCount);

} // namespace trunkline
