#pragma once

#include "core/support/budget.h"

#include <cstdint>

namespace trunkline {

/// Scoring a set of nodes or of links counts as this many steps.
constexpr int stepsToScore = 100;

/// The steps that a search may still take, of a few nanoseconds each. They are counted rather than timed, so
/// that what it finds does not depend on the machine.
class SearchWork {
public:
    /// `budget` must outlive it.
    SearchWork(std::int64_t steps, const Budget& budget) : left_(steps), budget_(budget) {}

    void spend(std::int64_t steps) { left_ -= steps; }
    void reset(std::int64_t steps) { left_ = steps; }
    bool exhausted() const { return left_ <= 0 || budget_.exhausted(); }

private:
    std::int64_t left_;
    const Budget& budget_;
};

} // namespace trunkline
