#include "core/lp/linear_program.h"

#include "core/support/error.h"

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace trunkline {
namespace {

/// GLPK keeps an environment for each thread, which leaks unless it is freed with the thread's last problem.
thread_local int livePrograms = 0;

void require(bool condition, const char* what) {
    if (!condition)
        throw std::invalid_argument(std::string("linear program: ") + what);
}

int boundsKind(double lower, double upper) {
    require(lower <= upper && lower < unbounded && upper > -unbounded, "bounds out of order");
    if (std::isinf(lower))
        return std::isinf(upper) ? GLP_FR : GLP_UP;
    if (std::isinf(upper))
        return GLP_LO;
    return lower == upper ? GLP_FX : GLP_DB;
}

const char* checkedName(const std::string& name) {
    require(name.size() < 256 && std::ranges::all_of(name, [](char c) { return c > ' ' && c < 127; }),
            "a name is not a plain identifier");
    return name.c_str();
}

/// GLPK counts from 1.
int checkedIndex(int index, int count) {
    require(index >= 0 && index < count, "index out of range");
    return index + 1;
}

} // namespace

LinearProgram::LinearProgram() : problem_(glp_create_prob()) {
    ++livePrograms;
    glp_term_out(GLP_OFF);
    glp_set_obj_dir(problem_, GLP_MAX);
}

LinearProgram::~LinearProgram() {
    glp_delete_prob(problem_);
    if (--livePrograms == 0)
        glp_free_env();
}

int LinearProgram::addColumn(double objective, double lower, double upper, const std::string& name) {
    const int column = glp_add_cols(problem_, 1) - 1;
    setObjective(column, objective);
    setColumnBounds(column, lower, upper);
    if (!name.empty())
        glp_set_col_name(problem_, column + 1, checkedName(name));
    return column;
}

int LinearProgram::addRow(std::span<const Term> terms, double lower, double upper, const std::string& name) {
    std::vector<Term> sorted(terms.begin(), terms.end());
    std::ranges::sort(sorted, {}, &Term::column);
    std::vector<int> columns{0};
    std::vector<double> coefficients{0};
    for (const Term& term : sorted) {
        if (const int column = checkedIndex(term.column, columnCount()); column != columns.back()) {
            columns.push_back(column);
            coefficients.push_back(0);
        }
        coefficients.back() += term.coefficient;
        require(std::abs(coefficients.back()) < 1e100, "a coefficient is not finite");
    }
    // Scaling multiplies coefficients together, and aborts if a product underflows.
    std::ranges::replace_if(
        coefficients, [](double each) { return std::abs(each) < 1e-100; }, 0.0);

    const int kind = boundsKind(lower, upper);
    const int row = glp_add_rows(problem_, 1);
    glp_set_row_bnds(problem_, row, kind, lower, upper);
    glp_set_mat_row(problem_, row, static_cast<int>(columns.size()) - 1, columns.data(), coefficients.data());
    if (!name.empty())
        glp_set_row_name(problem_, row, checkedName(name));
    return row - 1;
}

void LinearProgram::removeRows(std::span<const int> rows) {
    std::vector<int> numbers{0};
    for (const int row : rows)
        numbers.push_back(checkedIndex(row, rowCount()));
    std::ranges::sort(numbers);
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    if (numbers.size() > 1)
        glp_del_rows(problem_, static_cast<int>(numbers.size()) - 1, numbers.data());
}

void LinearProgram::setObjective(int column, double coefficient) {
    require(std::isfinite(coefficient), "an objective coefficient is not finite");
    glp_set_obj_coef(problem_, checkedIndex(column, columnCount()), coefficient);
}

void LinearProgram::setColumnBounds(int column, double lower, double upper) {
    glp_set_col_bnds(problem_, checkedIndex(column, columnCount()), boundsKind(lower, upper), lower, upper);
}

void LinearProgram::scale() {
    if (rowCount() > 0 && columnCount() > 0)
        glp_scale_prob(problem_, GLP_SF_AUTO);
}

LinearProgram::Status LinearProgram::solve(const Budget& budget, Method method, double tolerance) {
    require(tolerance > 0 && tolerance < 1, "tolerance out of range");
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.meth = method == Method::Dual ? GLP_DUALP : GLP_PRIMAL;
    options.tol_bnd = options.tol_dj = tolerance;
    // Slices count pivots rather than time, so that the result does not depend on the machine's load.
    options.it_lim = 1000;
    const std::int64_t mostSlices = 20 + (rowCount() + columnCount()) / 10;

    int restarts = 0;
    for (std::int64_t slice = 0; slice < mostSlices; ++slice) {
        if (budget.exhausted())
            return Status::Interrupted;
        const int code = glp_simplex(problem_, &options);
        if (code == 0 && glp_get_status(problem_) == GLP_OPT)
            return Status::Optimal;
        if (code == GLP_EITLIM)
            continue;
        // A singular basis or a numerical failure: start afresh, by the other method and less strictly.
        if (++restarts > 2)
            break;
        glp_std_basis(problem_);
        options.meth = options.meth == GLP_PRIMAL ? GLP_DUALP : GLP_PRIMAL;
        options.tol_bnd = options.tol_dj = std::max(tolerance, 1e-7);
    }
    return Status::Failed;
}

int LinearProgram::rowCount() const {
    return glp_get_num_rows(problem_);
}

int LinearProgram::columnCount() const {
    return glp_get_num_cols(problem_);
}

double LinearProgram::objective() const {
    return glp_get_obj_val(problem_);
}

double LinearProgram::value(int column) const {
    return glp_get_col_prim(problem_, checkedIndex(column, columnCount()));
}

double LinearProgram::dual(int row) const {
    return glp_get_row_dual(problem_, checkedIndex(row, rowCount()));
}

bool LinearProgram::isSlack(int row) const {
    return glp_get_row_stat(problem_, checkedIndex(row, rowCount())) == GLP_BS;
}

void LinearProgram::write(const std::filesystem::path& file, Format format) const {
    const int code = format == Format::Lp
                         ? glp_write_lp(problem_, nullptr, file.string().c_str())
                         : glp_write_mps(problem_, GLP_MPS_FILE, nullptr, file.string().c_str());
    if (code != 0)
        throw InputError(file.string() + ": the file cannot be written");
}

} // namespace trunkline
