#pragma once

#include "core/routes/routed_network.h"

namespace trunkline {

/// The network in which each call is replaced by as many calls of one circuit, which share its reward and all
/// have one holding time. The fluid is the same, and its randomness is less.
RoutedNetwork inCircuits(RoutedNetwork network);

} // namespace trunkline
