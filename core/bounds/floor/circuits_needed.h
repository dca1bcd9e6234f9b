#pragma once

#include <span>

namespace trunkline {

/// A demand that cannot avoid a pool of links.
struct CaptiveCalls {
    double load = 0; ///< In erlangs.
    int size = 1;
    double holdingTime = 1;
    double target = 0; ///< The share of its calls that it may lose.
};

/// With fewer circuits than this in the pool, every policy misses a target. For calls of one kind it is
/// Erlang's formula; docs/floor-proof.md has the proof for the rest.
double leastCircuits(std::span<const CaptiveCalls> captives);

} // namespace trunkline
