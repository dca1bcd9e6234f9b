#pragma once

#include <vector>

namespace trunkline {

/// The mean calls in progress of two classes that share a link.
struct ReservedFlows {
    double favoured = 0;
    double other = 0;
};

/// For each reserve t = 0 … C: the favoured class is admitted whenever a circuit is free, and the other when
/// more than t are. All of them together take O(C).
std::vector<ReservedFlows> flowsByReserve(double favouredLoad, double otherLoad, int capacity);

} // namespace trunkline
