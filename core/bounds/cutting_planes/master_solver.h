#pragma once

#include "core/lp/first_order.h"
#include "core/lp/sparse_program.h"
#include "core/support/budget.h"

#include <memory>
#include <span>
#include <vector>

namespace trunkline {

/// Solves a program again and again, each time from the last solution, as rows come and go.
class MasterSolver {
public:
    virtual ~MasterSolver() = default;

    /// Updates `solution`, whose multipliers belong to the program's first rows; later rows are new.
    /// An approximate solver takes `steps` steps. Returns false if there is no new solution.
    virtual bool solve(const SparseProgram& program, PrimalDual& solution, int steps,
                       const Budget& budget) = 0;

    virtual bool isExact() const = 0;

    /// Whether a row played no part in the last solution.
    virtual bool isSlack(int row, const PrimalDual& solution) const = 0;

    /// Hears that these rows have left the program.
    virtual void removeRows(std::span<const int> rows) = 0;
};

/// GLPK's dual simplex method: exact, and the quicker on a small program. It ignores curvature.
std::unique_ptr<MasterSolver> simplexSolver();

std::unique_ptr<MasterSolver> firstOrderSolver();

} // namespace trunkline
