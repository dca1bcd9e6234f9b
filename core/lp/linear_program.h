#pragma once

#include "core/support/budget.h"

#include <cstdint>
#include <filesystem>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

struct glp_prob;

namespace trunkline {

struct Term {
    int column = 0;
    double coefficient = 0;
};

constexpr double unbounded = std::numeric_limits<double>::infinity();

/// GLPK ran out of memory or met an internal error. It can recover only by discarding every program of the
/// thread, so from then on each of those throws this too. New ones work.
class SolverError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A maximising linear program in GLPK. Rows and columns count from 0. Arguments on which GLPK would abort
/// throw instead. Create, use and destroy one on a single thread.
class LinearProgram {
public:
    enum class Method { Primal, Dual };
    enum class Status { Optimal, Interrupted, Failed };
    enum class Format { Lp, Mps };

    LinearProgram();
    ~LinearProgram();
    LinearProgram(const LinearProgram&) = delete;
    LinearProgram& operator=(const LinearProgram&) = delete;

    /// Names matter only to `write`, and must be plain ASCII identifiers.
    int addColumn(double objective, double lower = 0, double upper = unbounded, const std::string& name = {});

    /// Adds lower ≤ Σ terms ≤ upper. Terms in the same column are summed.
    int addRow(std::span<const Term> terms, double lower, double upper, const std::string& name = {});

    /// Adds a column of at least 0. Each term names a row, and no row twice.
    int addColumnIn(std::span<const Term> rows, double objective);

    /// Later columns move up. The basis survives if none of the removed columns was basic.
    void removeColumns(std::span<const int> columns);

    /// Later rows move up. The basis survives if all the removed rows were slack.
    void removeRows(std::span<const int> rows);
    void setObjective(int column, double coefficient);
    void setColumnBounds(int column, double lower, double upper);

    /// Runs the simplex method from the last basis, in short slices so that the budget can end it.
    Status solve(const Budget& budget, Method method = Method::Primal, double tolerance = 1e-7);

    int rowCount() const;
    int columnCount() const;
    double objective() const;
    double value(int column) const;
    double dual(int row) const;
    bool isSlack(int row) const;
    bool isBasic(int column) const;
    int pivotCount() const; ///< Of all solves so far.

    /// MPS has no direction, so `glpsol` needs `--max` for it. Throws InputError if it cannot be written.
    /// An objective too small for a solver's tolerances is multiplied by a power of ten, which its name in
    /// the file then gives: `obj_times_1e7`.
    void write(const std::filesystem::path& file, Format format) const;

private:
    glp_prob* problem() const;
    double largestObjective() const;
    void giveObjective(double factor) const;

    glp_prob* problem_ = nullptr;
    std::uint64_t environment_ = 0; ///< The number of the GLPK environment that holds the problem.
    std::vector<double> objective_;
    double objectiveFactor_ = 1; ///< GLPK holds the objective times this.
};

} // namespace trunkline
