#include "core/lp/linear_program.h"

#include "core/lp/glpk_environment.h"
#include "core/support/error.h"

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

namespace trunkline {
namespace {

/// GLPK's scaling multiplies coefficients together, and fails if a product overflows or underflows.
constexpr double largestCoefficient = 1e100;
constexpr double smallestCoefficient = 1e-100;

/// GLPK's own default, to which a failed solve retreats.
constexpr double defaultSimplexTolerance = 1e-7;

/// That tolerance is absolute, so the largest term of an objective is brought to about 1 if it is outside
/// this range. A file is read by people too, so its objective is left alone for longer.
constexpr double leastObjectiveSolved = 1;
constexpr double leastObjectiveWritten = 0.01;
constexpr double mostObjectiveSolved = 1e6;

/// The power of ten that brings a positive number to between 1 and 10, as far as a double can.
int powerToUnity(double number) {
    return std::min(-static_cast<int>(std::floor(std::log10(number))),
                    std::numeric_limits<double>::max_exponent10);
}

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

/// In rising order and each once, after the unused first place of GLPK's lists.
std::vector<int> checkedNumbers(std::span<const int> indices, int count) {
    std::set<int> numbers{0};
    for (const int index : indices)
        numbers.insert(checkedIndex(index, count));
    return {numbers.begin(), numbers.end()};
}

} // namespace

LinearProgram::LinearProgram() {
    glpk::guarded([&] { problem_ = glp_create_prob(); });
    environment_ = glpk::enter();
    glp_term_out(GLP_OFF);
    glp_set_obj_dir(problem(), GLP_MAX);
}

LinearProgram::~LinearProgram() {
    if (glpk::isAlive(environment_))
        glp_delete_prob(problem_);
    glpk::leave(environment_);
}

glp_prob* LinearProgram::problem() const {
    if (!glpk::isAlive(environment_))
        throw SolverError("the linear program was lost when the solver GLPK failed");
    return problem_;
}

int LinearProgram::addColumn(double objective, double lower, double upper, const std::string& name) {
    const int column = columnCount();
    glpk::guarded([&] { glp_add_cols(problem_, 1); });
    objective_.push_back(0);
    setObjective(column, objective);
    setColumnBounds(column, lower, upper);
    if (!name.empty())
        glpk::guarded([&, text = checkedName(name)] { glp_set_col_name(problem_, column + 1, text); });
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
        require(std::abs(coefficients.back()) < largestCoefficient, "a coefficient is not finite");
    }
    std::ranges::replace_if(
        coefficients, [](double each) { return std::abs(each) < smallestCoefficient; }, 0.0);

    const int kind = boundsKind(lower, upper);
    const int row = rowCount();
    glpk::guarded([&, text = checkedName(name)] {
        glp_add_rows(problem_, 1);
        glp_set_row_bnds(problem_, row + 1, kind, lower, upper);
        glp_set_mat_row(problem_, row + 1, static_cast<int>(columns.size()) - 1, columns.data(),
                        coefficients.data());
        glp_set_row_name(problem_, row + 1, text);
    });
    return row;
}

int LinearProgram::addColumnIn(std::span<const Term> rows, double objective) {
    std::vector<int> numbers{0};
    std::vector<double> coefficients{0};
    for (const Term& term : rows) {
        require(std::abs(term.coefficient) < largestCoefficient, "a coefficient is not finite");
        numbers.push_back(checkedIndex(term.column, rowCount()));
        coefficients.push_back(std::abs(term.coefficient) < smallestCoefficient ? 0 : term.coefficient);
    }
    require(std::set(numbers.begin(), numbers.end()).size() == numbers.size(), "a row is named twice");
    const int column = addColumn(objective);
    glpk::guarded([&] {
        glp_set_mat_col(problem_, column + 1, static_cast<int>(rows.size()), numbers.data(),
                        coefficients.data());
    });
    return column;
}

void LinearProgram::removeColumns(std::span<const int> columns) {
    const std::vector<int> numbers = checkedNumbers(columns, columnCount());
    if (numbers.size() > 1)
        glpk::guarded([&] { glp_del_cols(problem_, static_cast<int>(numbers.size()) - 1, numbers.data()); });
    for (std::size_t place = numbers.size() - 1; place > 0; --place)
        objective_.erase(objective_.begin() + numbers[place] - 1);
}

void LinearProgram::removeRows(std::span<const int> rows) {
    const std::vector<int> numbers = checkedNumbers(rows, rowCount());
    if (numbers.size() > 1)
        glpk::guarded([&] { glp_del_rows(problem_, static_cast<int>(numbers.size()) - 1, numbers.data()); });
}

void LinearProgram::setObjective(int column, double coefficient) {
    require(std::isfinite(coefficient), "an objective coefficient is not finite");
    glp_set_obj_coef(problem(), checkedIndex(column, columnCount()), objectiveFactor_ * coefficient);
    objective_[column] = coefficient;
}

double LinearProgram::largestObjective() const {
    double largest = 0;
    for (const double coefficient : objective_)
        largest = std::max(largest, std::abs(coefficient));
    return largest > 0 ? largest : 1;
}

void LinearProgram::giveObjective(double factor) const {
    for (int column = 0; column < columnCount(); ++column)
        glp_set_obj_coef(problem_, column + 1, factor * objective_[column]);
}

void LinearProgram::setColumnBounds(int column, double lower, double upper) {
    glp_set_col_bnds(problem(), checkedIndex(column, columnCount()), boundsKind(lower, upper), lower, upper);
}

LinearProgram::Status LinearProgram::solve(const Budget& budget, Method method, double tolerance) {
    require(tolerance > 0 && tolerance < 1, "tolerance out of range");
    const double largest = largestObjective();
    const bool moderate = largest >= leastObjectiveSolved && largest <= mostObjectiveSolved;
    objectiveFactor_ = moderate ? 1 : std::pow(10, powerToUnity(largest));
    giveObjective(objectiveFactor_);

    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.meth = method == Method::Dual ? GLP_DUALP : GLP_PRIMAL;
    options.tol_bnd = options.tol_dj = tolerance;
    // Slices count pivots rather than time, so that the result does not depend on the machine's load.
    options.it_lim = 1000;
    // Twenty pivots for each row and column are far more than the method needs unless it is cycling.
    const int mostSlices = 3 + (rowCount() + columnCount()) / 50;

    constexpr int mostStarts = 3; // The first, and one afresh for each method.
    for (int start = 0; start < mostStarts; ++start) {
        int code = GLP_EITLIM;
        for (int slice = 0; slice < mostSlices && code == GLP_EITLIM; ++slice) {
            if (budget.exhausted())
                return Status::Interrupted;
            const double before = glp_get_obj_val(problem());
            glpk::guarded([&] { code = glp_simplex(problem_, &options); });
            // Asked for more digits than its basis holds, the method circles the optimum.
            const double moved = std::abs(glp_get_obj_val(problem()) - before);
            if (options.tol_dj < defaultSimplexTolerance &&
                moved < defaultSimplexTolerance * std::abs(before))
                break;
        }
        if (code == 0 && glp_get_status(problem()) == GLP_OPT)
            return Status::Optimal;
        // Cycling, a singular basis or a numerical failure: start afresh, by the other method and less
        // strictly.
        glp_std_basis(problem());
        options.meth = options.meth == GLP_PRIMAL ? GLP_DUALP : GLP_PRIMAL;
        options.tol_bnd = options.tol_dj = std::max(tolerance, defaultSimplexTolerance);
    }
    return Status::Failed;
}

int LinearProgram::rowCount() const {
    return glp_get_num_rows(problem());
}

int LinearProgram::columnCount() const {
    return glp_get_num_cols(problem());
}

double LinearProgram::objective() const {
    return glp_get_obj_val(problem()) / objectiveFactor_;
}

double LinearProgram::value(int column) const {
    return glp_get_col_prim(problem(), checkedIndex(column, columnCount()));
}

double LinearProgram::dual(int row) const {
    return glp_get_row_dual(problem(), checkedIndex(row, rowCount())) / objectiveFactor_;
}

bool LinearProgram::isSlack(int row) const {
    return glp_get_row_stat(problem(), checkedIndex(row, rowCount())) == GLP_BS;
}

bool LinearProgram::isBasic(int column) const {
    return glp_get_col_stat(problem(), checkedIndex(column, columnCount())) == GLP_BS;
}

int LinearProgram::pivotCount() const {
    return glp_get_it_cnt(problem());
}

void LinearProgram::write(const std::filesystem::path& file, Format format) const {
    const double largest = largestObjective();
    const int power = largest < leastObjectiveWritten ? powerToUnity(largest) : 0;
    const std::string objectiveName = power > 0 ? "obj_times_1e" + std::to_string(power) : "";
    const std::string path = file.string();
    giveObjective(std::pow(10, power));
    int code = 0;
    glpk::guarded([&, problem = problem()] {
        glp_set_obj_name(problem, objectiveName.c_str());
        code = format == Format::Lp ? glp_write_lp(problem, nullptr, path.c_str())
                                    : glp_write_mps(problem, GLP_MPS_FILE, nullptr, path.c_str());
    });
    giveObjective(objectiveFactor_);
    if (code != 0)
        throw InputError(file.string() + ": the file cannot be written");
}

} // namespace trunkline
