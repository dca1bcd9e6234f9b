#pragma once

#include "core/model/network.h"

#include <stop_token>
#include <vector>

namespace trunkline {

/// The length at which links are drawn, in the canvas's units.
constexpr double usualLinkLength = 160;

/// A position for every node, from the links alone; the same each time. A stop request leaves rough ones.
std::vector<Position> automaticLayout(const Network& network, const std::stop_token& stop = {});

/// Gives a position to each node that has none, and leaves the others where they are.
void placeMissingNodes(Network& network, const std::stop_token& stop = {});

} // namespace trunkline
