#pragma once

#include "core/pools/pool.h"

#include <vector>

namespace trunkline {

/// A pool's occupancies in coarse steps from the top. Level 0 is "full", and the last reaches down to empty.
class OccupancyLevels {
public:
    OccupancyLevels(int capacity, double load);

    int count() const { return count_; }
    int lowest(int level) const { return level + 1 == count_ ? 0 : capacity_ - level * width_; }
    int highest(int level) const { return level == 0 ? capacity_ : lowest(level - 1) - 1; }

private:
    int capacity_;
    int width_;
    int count_;
};

/// Ceilings, under every policy, on the chance that two pools are nearly full together. Each is the lesser
/// of that of either pool alone, and one from the balance of states.
class JointLevels {
public:
    /// `work` is how many entries a JointTail may update, at a few nanoseconds each.
    JointLevels(const RoutedNetwork& network, const Pool& first, const Pool& second, double work);

    /// For each pool being at its level or fuller; 0 for a level of −1.
    double atLeast(int firstLevel, int secondLevel) const {
        return firstLevel < 0 || secondLevel < 0 ? 0 : chance_[firstLevel * columns_ + secondLevel];
    }

private:
    int columns_;
    std::vector<double> chance_;
};

} // namespace trunkline
