#pragma once

#include <span>

namespace trunkline {

/// A cheap stand-in for simulation: how far some capacities would miss a target.
class Surrogate {
public:
    virtual ~Surrogate() = default;

    /// Whether the link's capacity changes the blocking of any demand that counts.
    virtual bool bearsOnADemand(int link) const = 0;

    virtual void resize(int link, int capacity) = 0;

    /// By how much, in logarithms, the blockings that these links bear on exceed the target.
    virtual double excessOn(std::span<const int> links, double target) const = 0;
};

} // namespace trunkline
