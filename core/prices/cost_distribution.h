#pragma once

#include <array>

namespace trunkline {

/// The distribution of a cost as a share of a call's reward. A share of 1 stands for every cost at which the
/// call is refused. Mass lies on a grid that is finest near 0, and is split between neighbours so as to keep
/// its mean.
class CostDistribution {
public:
    static constexpr int points = 33;

    /// The chance of a share at least that of each point.
    using Survival = std::array<double, points>;

    static constexpr double share(int point) { return point * point / double{(points - 1) * (points - 1)}; }

    /// The distribution of a cost that is always `share`.
    static CostDistribution certain(double share);
    static CostDistribution fromSurvival(const Survival& survival);

    void addMass(double share, double mass);
    double mass(int point) const { return mass_[point]; }
    Survival survival() const;

    /// Of min(X + Y, 1) and of max(X − Y, 0), for independent X and Y.
    CostDistribution plus(const CostDistribution& other) const;
    CostDistribution minus(const CostDistribution& other) const;

private:
    template <int sign>
    CostDistribution combine(const CostDistribution& other) const;

    std::array<double, points> mass_{};
};

} // namespace trunkline
