#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

/// For each link, the least t with E(v,C)/E(v,C−t) ≤ 1/H, where v is its first-choice load and H the length
/// of the longest alternative through it, at least 2. A rerouted call then displaces less than one call in
/// all. Where calls have sizes, the same is asked of each circuit, by the link's PeakedLink.
std::vector<int> automaticReserves(const RoutedNetwork& network);

/// Each link's own reserve, or else `common`, or else the automatic one. None exceeds the capacity.
std::vector<int> chosenReserves(const RoutedNetwork& network, std::optional<int> common);

Policy directPolicy(const RoutedNetwork& network);

/// These take the first choice whenever it has room, and an alternative only if each of its links would
/// still have its reserve free.
Policy darPolicy(const RoutedNetwork& network, const std::vector<int>& reserves);
Policy stickyPolicy(const RoutedNetwork& network, const std::vector<int>& reserves);
Policy lbaPolicy(const RoutedNetwork& network, const std::vector<int>& reserves);

} // namespace trunkline
