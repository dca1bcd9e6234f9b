#pragma once

#include <vector>

namespace trunkline {

/// F(n): the chance of n busy circuits or more on a link that admits every call. No policy makes it greater.
class ErlangTail {
public:
    ErlangTail(double load, int capacity);

    double load() const { return load_; }
    int capacity() const { return capacity_; }
    int mostFree() const {
        return static_cast<int>(byFree_.size()) - 1;
    } ///< In the states that are followed.
    double lostLoad() const { return load_ * byFree_.front(); }

    /// F(n) near the top, and 1 from where it is nearly 1.
    double atLeast(int occupancy) const;

    /// (F(n) / F(the lowest n that is followed)) to the power θ: a factor of the Hölder bound on two pools.
    double factor(int occupancy, double power) const;

    /// How far shared calls can push that factor, against what it loses by being concave: the greatest of
    ///
    ///     (a′ U² + k W²) / (n W − a U),  with U and W its relative rise to n − 1 and fall to n + 1,
    ///
    /// for a shared load a′ with at most k calls in progress. The bound holds if two pools' strains multiply
    /// to 4 or less.
    double strain(double power, double sharedLoad, int mostSharedCalls) const;

private:
    double load_;
    int capacity_;
    std::vector<double> byFree_; ///< F(C), F(C − 1), and so on.
};

} // namespace trunkline
