#pragma once

#include "core/bounds/pools/erlang_tail.h"

#include <vector>

namespace trunkline {

/// The calls that two pools have in common.
struct SharedCalls {
    double load = 0;
    int most = 0; ///< In progress at once. The caller pays for the times when they are more.
};

/// A ceiling on G(i, j), the chance of at least i busy circuits in one pool and j in the other.
///
/// The network enters those states as often as it leaves them, so under any policy G(i, j) is at most a
/// weighted mean of G at six neighbours. Gauss–Seidel sweeps of that mean start from the lesser of the two
/// tails, and every sweep leaves a ceiling.
class JointTail {
public:
    JointTail(const ErlangTail& first, const ErlangTail& second, const SharedCalls& shared, int sweeps);

    /// How many entries one sweep updates.
    static double sweepWork(const ErlangTail& first, const ErlangTail& second) {
        return static_cast<double>(first.mostFree()) * second.mostFree();
    }

    /// By the free circuits of each pool; 1 beyond the states that are followed.
    double atMost(int firstFree, int secondFree) const {
        return firstFree < rows_ && secondFree < columns_ ? chance_[place(firstFree, secondFree)] : 1;
    }

private:
    /// A border of zeros stands for more than all the circuits being busy.
    int place(int firstFree, int secondFree) const {
        return (firstFree + 1) * (columns_ + 2) + secondFree + 1;
    }

    int rows_;
    int columns_;
    std::vector<double> chance_;
};

} // namespace trunkline
