#include "core/prices/cost_distribution.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

constexpr int points = CostDistribution::points;

/// A share as a mixture of the point below it and the next.
struct Split {
    int below = 0;
    double upper = 0;
};

Split split(double share) {
    share = std::clamp(share, 0.0, 1.0);
    const int below = std::min(static_cast<int>(std::sqrt(share) * (points - 1)), points - 2);
    const double low = CostDistribution::share(below);
    return {below, (share - low) / (CostDistribution::share(below + 1) - low)};
}

} // namespace

CostDistribution CostDistribution::certain(double share) {
    CostDistribution distribution;
    distribution.addMass(share, 1);
    return distribution;
}

CostDistribution CostDistribution::fromSurvival(const Survival& survival) {
    CostDistribution distribution;
    for (int point = 0; point < points; ++point)
        distribution.mass_[point] = survival[point] - (point + 1 < points ? survival[point + 1] : 0);
    return distribution;
}

void CostDistribution::addMass(double share, double mass) {
    const Split place = split(share);
    mass_[place.below] += mass * (1 - place.upper);
    mass_[place.below + 1] += mass * place.upper;
}

CostDistribution::Survival CostDistribution::survival() const {
    Survival survival;
    double sum = 0;
    for (int point = points - 1; point >= 0; --point)
        survival[point] = sum += mass_[point];
    return survival;
}

template <int sign>
CostDistribution CostDistribution::combine(const CostDistribution& other) const {
    static const auto places = [] {
        std::array<std::array<Split, points>, points> table;
        for (int mine = 0; mine < points; ++mine)
            for (int theirs = 0; theirs < points; ++theirs)
                table[mine][theirs] = split(share(mine) + sign * share(theirs));
        return table;
    }();
    constexpr double negligible = 1e-12;
    std::array<int, points> support;
    int count = 0;
    for (int point = 0; point < points; ++point) {
        support[count] = point;
        count += other.mass_[point] > negligible ? 1 : 0;
    }

    // Where Y is subtracted, the pairs with Y ≥ X all give 0; where it is added, those with X + Y ≥ 1 give 1.
    CostDistribution result;
    const Survival beyond = other.survival();
    double clipped = 0;
    for (int mine = 0; mine < points; ++mine) {
        if (mass_[mine] <= negligible)
            continue;
        for (int index = 0; index < count; ++index) {
            const int theirs = support[index];
            if (sign < 0 ? theirs >= mine : mine * mine + theirs * theirs >= (points - 1) * (points - 1)) {
                clipped += mass_[mine] * beyond[theirs];
                break;
            }
            const Split& place = places[mine][theirs];
            const double mass = mass_[mine] * other.mass_[theirs];
            result.mass_[place.below] += mass - mass * place.upper;
            result.mass_[place.below + 1] += mass * place.upper;
        }
    }
    result.mass_[sign < 0 ? 0 : points - 1] += clipped;
    return result;
}

CostDistribution CostDistribution::plus(const CostDistribution& other) const {
    return combine<1>(other);
}

CostDistribution CostDistribution::minus(const CostDistribution& other) const {
    return combine<-1>(other);
}

} // namespace trunkline
