#pragma once

#include "core/link/one_link.h"
#include "core/routes/routed_network.h"

namespace trunkline {

/// Each link solved alone for its first-choice traffic, the links of a route sharing a call's reward
/// equally. With one class the price is Ott and Krishnan's w E(v,C)/E(v,n).
std::vector<LinkSolution> separableSolutions(const RoutedNetwork& network);

/// Whether no call has a choice of routes or holds two links, so that those solutions are the best.
bool linksAreIndependent(const RoutedNetwork& network);

} // namespace trunkline
