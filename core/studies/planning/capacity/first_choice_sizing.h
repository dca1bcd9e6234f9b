#pragma once

#include "core/model/network.h"

#include <stop_token>
#include <vector>

namespace trunkline {

/// Circuits for each link with which no demand loses more than `blocking` of its calls on its first-choice
/// route alone. Present capacities play no part, and every link that is switched on gets a circuit at least.
/// A result may exceed limits::circuits. Throws InputError unless `blocking` is between 0 and 1. After a stop
/// request the result means nothing.
std::vector<double> circuitsForBlocking(Network network, double blocking, const std::stop_token& stop = {});

} // namespace trunkline
