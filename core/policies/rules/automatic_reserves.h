#pragma once

#include "core/prices/reduced_offers.h"

namespace trunkline {

/// Reserves with which a rerouted call displaces less than it earns, even if no call that it displaces could
/// be rerouted. For each link this is the least t with
///     u E(v,C)/E(v,C−t) ≤ min(u/2, w/H)
/// for every alternative through it, of H links and reward w, where v is the link's first-choice load and u
/// the mean reward of that. Where calls have sizes, the same is asked of each circuit, by a PeakedLink.
std::vector<int> cautiousReserves(const RoutedNetwork& network);

/// The reserves that lose least by the ReserveModel, even after congestion. The cautious ones stay where that
/// gains little, or if the budget ends. A link with a reserve of its own keeps it.
std::vector<int> automaticReserves(const RoutedNetwork& network, Overflow overflow,
                                   const Budget& budget = {});

/// Each link's own reserve, or else `common`, or else the automatic one. None exceeds the capacity.
std::vector<int> chosenReserves(const RoutedNetwork& network, std::optional<int> common, Overflow overflow,
                                const Budget& budget = {});

} // namespace trunkline
