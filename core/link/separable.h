#pragma once

#include "core/link/one_link.h"
#include "core/routes/routed_network.h"

namespace trunkline {

/// Each link solved alone for its first-choice traffic, a call being worth its reward over its route's
/// length. With one class the price is Ott and Krishnan's w E(v,C)/E(v,n).
std::vector<LinkSolution> separableSolutions(const RoutedNetwork& network);

} // namespace trunkline
