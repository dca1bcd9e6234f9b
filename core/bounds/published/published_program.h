#pragma once

#include "core/bounds/base/bound.h"
#include "core/lp/linear_program.h"

#include <cstdint>
#include <string>
#include <vector>

/// The parts from which the programs of Bertsimas and Chryssikou are written out in full.
namespace trunkline {

using Terms = std::vector<Term>;

/// a − b.
Terms operator-(Terms a, const Terms& b);
Terms operator+(Terms a, const Terms& b);

/// A linear program that remembers its rows, so that its duals can certify a bound apart from the solver's
/// tolerances. Like a LinearProgram, it lives on one thread.
class WrittenProgram {
public:
    /// A variable from 0 upwards. The rows must imply that it is at most `ceiling`.
    int addVariable(const std::string& name, double objective, double ceiling);
    void requireEqual(const std::string& name, const Terms& terms, double value);
    void requireAtMost(const std::string& name, const Terms& terms, double value);
    void addToObjective(const Terms& terms, double factor);

    /// The value is a valid bound on the optimum however the budget ends.
    Bound solve(const Budget& budget);

    double value(int column) const { return program_.value(column); }
    double value(const Terms& terms) const;
    const LinearProgram& linearProgram() const { return program_; }

private:
    struct Row {
        Terms terms;
        double limit = 0;
        bool equality = false;
    };

    double certifiedBound() const;

    LinearProgram program_;
    std::vector<Row> rows_;
    std::vector<double> objective_;
    std::vector<double> ceilings_;
};

/// The Markov chain of one link: y(a, b) for a direct and b alternative calls, x(a, b, class) for being there
/// and willing to admit, and the balance equations. Without alternative classes it is a chain in a alone.
class LinkChain {
public:
    struct Class {
        std::string name;
        double load = 0;
        bool alternative = false;
    };

    /// Adds the chain's variables and rows to the program. `name` tells them from those of other chains.
    LinkChain(WrittenProgram& program, const std::string& name, int capacity, std::vector<Class> classes);

    /// How many variables such a chain has.
    static double variableCount(int capacity, const std::vector<Class>& classes);

    bool has(int a, int b) const { return b < std::ssize(states_) && a + b <= capacity_; }
    int y(int a, int b) const { return states_[b][a]; }

    /// Exists only where a circuit is free.
    int x(int a, int b, int callClass) const { return y(a, b) + 1 + callClass; }

    Terms meanDirect() const;      ///< Σ a y(a, b).
    Terms meanAlternative() const; ///< Σ b y(a, b).

    /// `factor` × Σ x(a, b, class).
    Terms acceptance(int callClass, double factor = 1) const;

private:
    template <class Visit>
    void forEachState(Visit visit) const;
    Terms balance(int a, int b) const;

    int capacity_;
    std::vector<Class> classes_;
    std::vector<std::vector<int>> states_; ///< The column of y, by b and then a.
};

/// The most variables that GLPK is asked to solve for, and that are written to a file.
constexpr double mostVariablesSolved = 200'000;
constexpr double mostVariablesWritten = 2'000'000;

/// Throws TooLargeError, naming the program and both figures, if `variables` is above `limit`.
void checkProgramSize(const std::string& program, double variables, double limit);

} // namespace trunkline
