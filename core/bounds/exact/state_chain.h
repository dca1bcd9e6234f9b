#pragma once

#include "core/bounds/exact/exact_states.h"
#include "core/support/budget.h"

#include <optional>
#include <span>
#include <vector>

namespace trunkline {

/// A Markov chain, with generator Q, whose states count the calls in the first few bundles.
///
/// A line is a run of states that differ in the last bundle only. Along it the chain is a birth–death
/// process, which one pass solves exactly. Taking each line for one state gives the next coarser chain.
///
/// Its equations have a small `restartRate` κ, at which the chain jumps to a random state. That gives weight
/// to the states that a policy never reaches, and keeps κ − Q regular.
class StateChain {
public:
    struct Move {
        int to = 0;
        int label = 0; ///< 2 × the bundle, and 1 more if its call ends.

        int bundle() const { return label / 2; }
        bool isArrival() const { return label % 2 == 0; }
    };

    /// The chain of all bundles, in which calls end and none arrives yet. Unset if the budget ends.
    static std::optional<StateChain> of(const Bundles& bundles, const StateIndex& index,
                                        const Budget& budget);

    /// The moves between its lines. `aggregateInto` gives them their rates.
    StateChain coarser() const;

    int size() const { return static_cast<int>(firstMove_.size()) - 1; }
    int lineCount() const { return static_cast<int>(firstOfLine_.size()) - 1; }

    /// By bundle, each arrival before its departure.
    std::span<const Move> moves(int state) const {
        return {moves_.data() + firstMove_[state], moves_.data() + firstMove_[state + 1]};
    }
    std::span<double> rates(int state) { return {rates_.data() + firstMove_[state], moves(state).size()}; }
    std::span<const double> rates(int state) const {
        return {rates_.data() + firstMove_[state], moves(state).size()};
    }

    /// (Q h)(state): how fast the values grow there.
    double drift(int state, std::span<const double> values) const {
        double sum = 0;
        for (int move = firstMove_[state]; move < firstMove_[state + 1]; ++move)
            sum += rates_[move] * (values[moves_[move].to] - values[state]);
        return sum;
    }

    /// The stationary distribution π, as far as it is known.
    std::span<const double> chances() const { return chances_; }

    /// Prepares the exact solves along the lines. It is due whenever the rates have changed.
    void factorLines();

    /// One Gauss–Seidel pass over the lines, for π (κ − Q) = κ/N.
    void smoothChances();

    /// Gives the coarser chain the chances of the lines, and the mean rates between them.
    void aggregateInto(StateChain& coarse) const;

    /// Scales each line's chances to the coarser chain's.
    void rescaleBy(const StateChain& coarse);

    /// The mean on each line under π.
    std::vector<double> lineMeans(std::span<const double> values) const;

    /// Solves (κ − Q) h = `source` roughly: h starts from one value for each line, and Gauss–Seidel passes
    /// over the lines, forwards and then back.
    std::vector<double> smoothValues(std::span<const double> source, std::span<const double> ofLines) const;

private:
    /// A state's moves along its line, with rate 0 at an end, and where its other moves end.
    struct AlongLine {
        double up = 0;
        double down = 0;
        double inversePivot = 0;
        int endOfOthers = 0;
    };

    void findLines();
    void solveLine(int line, std::span<const double> source, std::span<double> values) const;

    int bundleCount_ = 0;
    double restartRate_ = 0;
    std::vector<Move> moves_;
    std::vector<double> rates_;
    std::vector<int> firstMove_{0};
    std::vector<int> firstOfLine_;
    std::vector<AlongLine> along_;
    std::vector<double> chances_;
    std::vector<double> restarts_; ///< The flow of restarts into each state.
};

} // namespace trunkline
