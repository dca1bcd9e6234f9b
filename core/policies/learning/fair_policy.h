#pragma once

#include "core/simulation/policy.h"

namespace trunkline {

/// Makes the worst demand's blocking as small as it can, whatever the rewards.
///
/// The multipliers of that problem act as rewards. So this is the rule of `price` with a worth for each
/// demand, found by multiplicative weights: a demand that loses more than the others grows in worth, and the
/// prices are learnt again, in turn. It has random numbers of its own, and its work is `effort` times a fixed
/// amount.
Policy fairPolicy(const RoutedNetwork& network, double effort, const Budget& budget);

} // namespace trunkline
