#include "core/bounds/pools/erlang_tail.h"

#include "core/link/erlang.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace trunkline {
namespace {

/// The tail is followed down to here. Stopping sooner raises every factor; going on reaches states so empty
/// that shared calls could be all that they hold, which raises the strain.
constexpr double nearlyCertain = 0.985;

} // namespace

ErlangTail::ErlangTail(double load, int capacity) : load_(load), capacity_(capacity) {
    double chance = erlangB(load, capacity);
    if (chance < 1e-100) { // Too small to divide by. Such a pool loses nothing, so any ceiling will do.
        byFree_ = {1};
        return;
    }
    byFree_.push_back(chance);
    for (int occupancy = capacity; occupancy > 0 && byFree_.back() < nearlyCertain; --occupancy) {
        chance *= occupancy / load;
        byFree_.push_back(std::min(1.0, byFree_.back() + chance));
    }
}

double ErlangTail::atLeast(int occupancy) const {
    return capacity_ - occupancy < std::ssize(byFree_) ? byFree_[capacity_ - occupancy] : 1;
}

double ErlangTail::factor(int occupancy, double power) const {
    return std::pow(std::min(1.0, atLeast(occupancy) / byFree_.back()), power);
}

double ErlangTail::strain(double power, double sharedLoad, int mostSharedCalls) const {
    double greatest = 0;
    double fall = 1;
    for (int free = 0; free + 1 < std::ssize(byFree_); ++free) {
        const int occupancy = capacity_ - free;
        const double rise = std::pow(byFree_[free + 1] / byFree_[free], power) - 1;
        const double concavity = occupancy * fall - load_ * rise;
        if (!(concavity > 0))
            return std::numeric_limits<double>::infinity();
        greatest = std::max(greatest,
                            (sharedLoad * rise * rise + std::min(mostSharedCalls, occupancy) * fall * fall) /
                                concavity);
        fall = rise / (1 + rise);
    }
    return greatest;
}

} // namespace trunkline
