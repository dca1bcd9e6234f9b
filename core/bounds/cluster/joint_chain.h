#pragma once

#include "core/lp/sparse_program.h"

#include <span>
#include <vector>

namespace trunkline {

/// What happens on a few links taken together. A set of those links is a mask with one bit for each.
struct ChainShape {
    /// Calls that take a circuit on each link of `links` when they are admitted.
    struct Stream {
        double load = 0;
        unsigned links = 0;
        int demand = 0; ///< A call takes one route at most. The streams of a demand are consecutive.
    };

    std::vector<int> capacities;
    std::vector<Stream> streams;
    std::vector<std::vector<double>> likelyOccupancy; ///< For each link; it guides scaling only.

    /// The sets of two or more links on which some calls end together.
    std::vector<unsigned> jointEndings() const;
    double variableCount() const;
};

/// The decision process of those links' occupancies s, as a block of a linear program: y(s), x(s, stream),
/// the rate f(s, set) at which calls end on a set of links together, and the balance of each state.
class JointChain {
public:
    static constexpr int none = -1;

    /// Appends the block to the program.
    JointChain(ChainShape shape, SparseProgram& program);

    const ChainShape& shape() const { return shape_; }
    int stateCount() const { return static_cast<int>(inState_.size()); }
    int occupancy(int state, int link) const { return state / stride_[link] % (shape_.capacities[link] + 1); }
    int stride(int link) const { return stride_[link]; }

    /// The program's variables; `none` where a link is full, or empty.
    int inState(int state) const { return inState_[state]; }
    int admitted(int state, int stream) const { return admitted_[state * shape_.streams.size() + stream]; }
    int ending(int state, int set) const { return ending_[state * endings_.size() + set]; }

    /// A gain that no policy of the block exceeds, when each variable earns `reward`: for any relative values
    /// h, the greatest rate over the states of reward plus change in h. It starts from the balances'
    /// multipliers and improves on them by value iteration.
    double gainCeiling(std::span<const double> reward, std::span<const double> dual, int sweeps) const;

private:
    void addVariables(SparseProgram& program);
    void addBalances(SparseProgram& program);
    int step(unsigned links) const;
    int leastOccupancy(int state, unsigned links) const;

    struct Rate {
        double gain = 0;
        double leaving = 0;
    };
    Rate bestRate(int state, std::span<const double> reward, std::span<const double> value) const;

    ChainShape shape_;
    std::vector<unsigned> endings_;
    std::vector<int> stride_;
    std::vector<int> streamStep_;
    std::vector<int> inState_;
    std::vector<int> admitted_;
    std::vector<int> ending_;
    int firstBalance_ = 0;
};

} // namespace trunkline
