#pragma once

#include <span>
#include <vector>

namespace trunkline {

/// Calls offered to one link, each earning `value` for as long as it is in progress.
struct CallClass {
    double load = 0;
    double value = 0;
};

/// The best admission rule: admit a call in state n when its value exceeds price[n].
struct LinkSolution {
    double gain = 0;               ///< The link's reward under that rule.
    std::vector<double> price;     ///< For n = 0 … C−1; it never falls as n grows.
    std::vector<double> occupancy; ///< y(n) for n = 0 … C; far tails underflow to 0.
};

/// Solves g = Σ a max(u − price(n), 0) + n price(n−1) by policy iteration, in a few passes of O(C).
/// The prices of a similar link, given as `startingPrice`, save passes.
LinkSolution solveLink(std::span<const CallClass> classes, int capacity,
                       std::span<const double> startingPrice = {});

/// A gain that no admission rule exceeds, whatever the prices: the largest right-hand side of the equation
/// above. It equals the gain at the link's own prices, and so certifies it.
double gainCeiling(std::span<const CallClass> classes, std::span<const double> price);

/// y(0 … C) of a link that admits `admittedLoad[n]` erlangs in state n < C.
std::vector<double> occupancyDistribution(std::span<const double> admittedLoad);

} // namespace trunkline
