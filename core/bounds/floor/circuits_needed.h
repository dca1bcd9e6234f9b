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
/// Erlang's formula; docs/floor.md has the proof for the rest.
double leastCircuits(std::span<const CaptiveCalls> captives);

/// Calls of one circuit, of which a pool turns away the share `refused`.
struct ServedCalls {
    double load = 0;
    double refused = 0;
};

/// Roughly the circuits on which the best admission rule serves these calls, as a real number. It is quick,
/// and guides the search for pools; nothing is proved by it. It reorders the calls.
double estimateCircuits(std::span<ServedCalls> calls);

/// Whether that estimate, for one class of calls, is within these circuits. It is quicker still.
bool seemEnough(double circuits, const ServedCalls& calls);

} // namespace trunkline
