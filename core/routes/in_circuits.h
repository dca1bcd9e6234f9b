#pragma once

#include "core/routes/routed_network.h"

namespace trunkline {

/// The network in which each call is replaced by as many calls of one circuit, which share its reward and all
/// have one holding time. The fluid is the same, and its randomness is less.
RoutedNetwork inCircuits(RoutedNetwork network);

/// A network of one kind of call whose links are about as likely to be full: the unit of capacity is the size
/// that gives the offered circuits their true variance (Hayward's approximation). It serves for estimates and
/// for ranking, and proves nothing.
RoutedNetwork inTypicalCalls(const RoutedNetwork& network);

} // namespace trunkline
