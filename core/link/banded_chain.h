#pragma once

#include <span>
#include <vector>

namespace trunkline {

/// A Markov chain whose moves join states with nearby numbers, solved by Gaussian elimination within that
/// band. Each pivot is a sum of rates rather than a difference (the method of Grassmann, Taksar and Heyman),
/// so rates of very different sizes do no harm.
///
/// Every state leaks at a rate too small to show. That spares the choice of a reference state, which would
/// have to be a likely one, and lets the chain have states that it never reaches.
class BandedChain {
public:
    /// `reach[s]` is the highest state that a move joins to s or to any lower state, and is at least s.
    /// `slowestRate` is about the rate at which the chain forgets its start.
    BandedChain(std::vector<int> reach, double slowestRate);

    /// Forgets the moves. Add them, then `factor`, and then ask.
    void clear();
    void addMove(int from, int to, double rate) { row(from)[to] += rate; }
    void factor();

    struct Values {
        double gain = 0;              ///< The mean reward in the long run.
        std::vector<double> relative; ///< h, with reward(s) + Σ rate (h(to) − h(s)) = gain, and at most 0.
    };

    Values valuesOf(std::span<const double> reward) const;

    /// The share of the time in each state, in the long run after `start`.
    std::vector<double> chancesFrom(int start) const;

    /// A leak that does show, for a chain that ends at this rate. Set it before `factor`.
    void setLeak(double rate) { leak_ = rate; }

    /// From each state, the sum of reward − `less` until the chain leaks.
    std::vector<double> discounted(std::span<const double> reward, double less) const;

private:
    /// Indexed by the state moved to. The entry for the state itself holds its pivot.
    double* row(int state) { return rates_.data() + rowOrigin_[state]; }
    const double* row(int state) const { return rates_.data() + rowOrigin_[state]; }
    int size() const { return static_cast<int>(reach_.size()); }

    std::vector<int> reach_;
    std::vector<int> lowest_; ///< The lowest state whose reach includes each state.
    std::vector<std::ptrdiff_t> rowOrigin_;
    std::vector<double> rates_;
    double leak_;
};

} // namespace trunkline
