#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

/// Treating links as independent fails in three ways. Links fill together, so a circuit matters long before
/// its own link is full. Links of thousands of circuits are kept in step by routing, and a small error in a
/// price turns whole demands away. A dense mesh can tip into congestion as a whole, which prices made for its
/// calm state do nothing to end. So this tries `prices` in a short simulation against flatter and more
/// cautious tables, and returns the one that loses least.
///
/// It has random numbers of its own. If the budget ends, or the traffic is not the paper's, it returns
/// `prices`. `effort` scales its length.
LinkPrices bestOnTrial(const RoutedNetwork& network, LinkPrices prices, double effort, const Budget& budget);

/// The flatter table of that trial, which most often wins it.
LinkPrices softenedPrices(const RoutedNetwork& network, LinkPrices prices);

/// A trial among any tables, for any traffic. The first wins a tie, and where there can be no trial.
LinkPrices bestAmong(const RoutedNetwork& network, std::vector<LinkPrices> tables, double effort,
                     const Budget& budget);

/// Whether bestOnTrial includes the cautious tables. Small, sparse networks have shown no need of them, and
/// their prices are wanted while the user types.
bool mayNeedCaution(const RoutedNetwork& network);

} // namespace trunkline
