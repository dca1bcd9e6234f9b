#pragma once

#include "core/link/one_link.h"

#include <vector>

namespace trunkline {

/// For each link, what its next circuit costs while n = 0 … C−1 are busy.
using LinkPrices = std::vector<std::vector<double>>;

LinkPrices pricesOf(std::vector<LinkSolution> solutions);

} // namespace trunkline
