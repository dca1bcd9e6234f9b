#include "core/bounds/cutting_planes/master_solver.h"

#include "core/lp/linear_program.h"

namespace trunkline {
namespace {

class Simplex final : public MasterSolver {
public:
    bool solve(const SparseProgram& program, PrimalDual& solution, int /*steps*/,
               const Budget& budget) override {
        try {
            return update(program, solution, budget);
        } catch (const SolverError&) {
            return false; // The caller goes on with the first-order method.
        }
    }

    bool isExact() const override { return true; }
    bool isSlack(int row, const PrimalDual& /*solution*/) const override { return glpk_.isSlack(row); }
    void removeRows(std::span<const int> rows) override { glpk_.removeRows(rows); }

private:
    bool update(const SparseProgram& program, PrimalDual& solution, const Budget& budget) {
        // Tangents differ by little near the optimum, and at GLPK's default the last of them would go unseen.
        constexpr double tolerance = 1e-9;
        for (int column = glpk_.columnCount(); column < std::ssize(program.variables); ++column)
            glpk_.addColumn(program.variables[column].objective);
        for (int column = 0; column < glpk_.columnCount(); ++column)
            glpk_.setColumnBounds(column, 0, program.variables[column].upper);
        for (int row = glpk_.rowCount(); row < std::ssize(program.rows); ++row) {
            const double limit = program.rows[row].limit;
            glpk_.addRow(program.termsOf(row), program.rows[row].equality ? limit : -unbounded, limit);
        }
        if (glpk_.solve(budget, LinearProgram::Method::Dual, tolerance) != LinearProgram::Status::Optimal)
            return false;

        solution.primal.resize(program.variables.size());
        for (int column = 0; column < glpk_.columnCount(); ++column)
            solution.primal[column] = glpk_.value(column);
        solution.dual.resize(program.rows.size());
        for (int row = 0; row < glpk_.rowCount(); ++row)
            solution.dual[row] = glpk_.dual(row);
        return true;
    }

    LinearProgram glpk_;
};

class FirstOrder final : public MasterSolver {
public:
    bool solve(const SparseProgram& program, PrimalDual& solution, int steps, const Budget& budget) override {
        FirstOrderSolver solver(program, solution);
        solver.advance(steps, budget);
        solution = solver.solution();
        return true;
    }

    bool isExact() const override { return false; }
    bool isSlack(int row, const PrimalDual& solution) const override { return solution.dual[row] == 0; }
    void removeRows(std::span<const int> /*rows*/) override {}
};

} // namespace

std::unique_ptr<MasterSolver> simplexSolver() {
    return std::make_unique<Simplex>();
}

std::unique_ptr<MasterSolver> firstOrderSolver() {
    return std::make_unique<FirstOrder>();
}

} // namespace trunkline
