#pragma once

#include <vector>

namespace trunkline {

/// A Poisson law within seven standard deviations of its mean, and a few counts more for small means.
class PoissonWindow {
public:
    /// More than the chance of a count above the window, and than its mean distance from it.
    static constexpr double beyond = 1e-9;

    /// A law that lies wholly above `ceiling` is taken to be just that count.
    PoissonWindow(double mean, int ceiling);

    int first() const { return first_; }
    int end() const { return first_ + static_cast<int>(chance_.size()); }
    double exactly(int count) const { return chance_[count - first_]; }
    double atLeast(int count) const {
        return count <= first_ ? 1 : count < end() ? tail_[count - first_] : 0;
    }

private:
    int first_ = 0;
    std::vector<double> chance_;
    std::vector<double> tail_;
};

} // namespace trunkline
