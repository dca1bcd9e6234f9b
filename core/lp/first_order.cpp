#include "core/lp/first_order.h"

#include <algorithm>
#include <barrier>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <thread>

namespace trunkline {
namespace {

/// Scaling leaves the matrix with a norm of at most 1, and the method converges for steps below its inverse.
constexpr double stepLength = 0.998;

/// A check for a restart costs about as much as a step, and stops the threads.
constexpr int stepsBetweenChecks = 32;

/// The adaptive restarts of PDLP, with its thresholds. The method restarts when the residual has fallen to
/// the sufficient share; or to the necessary share, and is rising again; or, artificially, when the steps
/// since the last restart are this share of all.
constexpr double sufficientDecay = 0.2;
constexpr double necessaryDecay = 0.8;
constexpr double artificialRestartShare = 0.36;

/// At a restart the primal weight moves this far, in logarithms, towards the ratio of the distances that the
/// two sides have come, and by a limited factor. Larger values adapt sooner but make it swing.
constexpr double weightSmoothing = 0.3;
constexpr double mostWeightChange = 4;
constexpr double leastTellingMove = 1e-12;

/// Calls `work(part, parts, meet)` on as many of `wanted` threads as the system will start, the caller's
/// among them. `meet()` waits for all the others, so unlike the tasks of parallelFor these must run at the
/// same time.
template <class Work>
void runInStep(int wanted, const Work& work) {
    if (wanted == 1)
        return work(0, 1, [] {});
    std::barrier meeting(wanted);
    int parts = 1;
    const auto join = [&](int part) {
        meeting.arrive_and_wait(); // After this, `parts` is final.
        work(part, parts, [&] { meeting.arrive_and_wait(); });
    };
    std::vector<std::jthread> helpers(wanted - 1);
    try {
        for (; parts < wanted; ++parts)
            helpers[parts - 1] = std::jthread(join, parts);
    } catch (const std::exception&) {
        for (int missing = parts; missing < wanted; ++missing)
            meeting.arrive_and_drop();
    }
    join(0);
}

} // namespace

FirstOrderSolver::FirstOrderSolver(const SparseProgram& program, const PrimalDual& start) {
    layOut(program);
    equilibrate();

    const auto begin = [](Side& side, const std::vector<double>& values) {
        side.point.resize(side.size());
        double squaredSlope = 0;
        for (int line = 0; line < side.size(); ++line) {
            const double scale = side.scale[line];
            side.slope[line] *= scale;
            side.curvature[line] *= scale * scale;
            side.upper[line] /= scale;
            side.point[line] = line < std::ssize(values) ? values[line] / scale : 0;
            squaredSlope += side.slope[line] * side.slope[line];
        }
        side.stepped = side.reflected = side.anchor = side.point;
        return std::sqrt(squaredSlope);
    };
    const double objectiveNorm = begin(primal_, start.primal);
    const double limitNorm = begin(dual_, start.dual);
    if (start.weight > 0)
        weight_ = start.weight;
    else if (objectiveNorm > 0 && limitNorm > 0)
        weight_ = objectiveNorm / limitNorm;
}

void FirstOrderSolver::layOut(const SparseProgram& program) {
    const auto isOutside = [&](const Term& term) {
        return term.column < 0 || term.column >= std::ssize(program.variables);
    };
    if (std::ranges::any_of(program.terms, isOutside))
        throw std::invalid_argument("first-order solver: a term's variable is out of range");
    for (const SparseProgram::Variable& variable : program.variables) {
        primal_.scale.push_back(variable.size);
        primal_.slope.push_back(variable.objective);
        primal_.lower.push_back(0);
        primal_.upper.push_back(variable.upper);
        primal_.curvature.push_back(variable.curvature);
    }
    for (const SparseProgram::Row& row : program.rows) {
        dual_.scale.push_back(1);
        dual_.slope.push_back(-row.limit);
        dual_.lower.push_back(row.equality ? -unbounded : 0);
        dual_.upper.push_back(unbounded);
        dual_.curvature.push_back(0);
    }

    // A variable that is held at 0 costs nothing.
    primal_.start.assign(primal_.size() + 1, 0);
    for (int row = 0; row < dual_.size(); ++row) {
        for (const Term& term : program.termsOf(row)) {
            if (primal_.upper[term.column] > 0) {
                dual_.index.push_back(term.column);
                dual_.entry.push_back(static_cast<float>(term.coefficient));
                ++primal_.start[term.column + 1];
            }
        }
        dual_.start.push_back(static_cast<int>(dual_.index.size()));
    }
    std::partial_sum(primal_.start.begin(), primal_.start.end(), primal_.start.begin());
    std::vector<int> next = primal_.start;
    primal_.index.resize(dual_.index.size());
    primal_.entry.resize(dual_.index.size());
    for (int row = 0; row < dual_.size(); ++row) {
        for (int at = dual_.start[row]; at < dual_.start[row + 1]; ++at) {
            primal_.index[next[dual_.index[at]]] = row;
            primal_.entry[next[dual_.index[at]]++] = -dual_.entry[at];
        }
    }
}

// Rows are first brought to unit length. Dividing each row and column by the root of its absolute sum then
// bounds the norm by 1 (Pock and Chambolle).
void FirstOrderSolver::equilibrate() {
    const auto sums = [](const Side& side, const Side& other, auto&& add) {
        std::vector<double> totals(side.size());
        for (int line = 0; line < side.size(); ++line) {
            for (int at = side.start[line]; at < side.start[line + 1]; ++at)
                totals[line] = add(totals[line],
                                   std::abs(side.entry[at]) * other.scale[side.index[at]] * side.scale[line]);
            if (totals[line] == 0)
                totals[line] = 1;
        }
        return totals;
    };
    const auto divide = [](Side& side, const std::vector<double>& squares) {
        for (int line = 0; line < side.size(); ++line)
            side.scale[line] /= std::sqrt(squares[line]);
    };
    divide(dual_, sums(dual_, primal_, [](double sum, double entry) { return sum + entry * entry; }));
    const std::vector<double> columnSums = sums(primal_, dual_, std::plus());
    divide(dual_, sums(dual_, primal_, std::plus()));
    divide(primal_, columnSums);

    const auto apply = [](Side& side, const Side& other) {
        for (int line = 0; line < side.size(); ++line)
            for (int at = side.start[line]; at < side.start[line + 1]; ++at)
                side.entry[at] =
                    static_cast<float>(side.entry[at] * side.scale[line] * other.scale[side.index[at]]);
    };
    apply(primal_, dual_);
    apply(dual_, primal_);
}

// A projected gradient step on this thread's part of the lines, which is then reflected and pulled to the
// anchor.
void FirstOrderSolver::Side::step(std::span<const double> other, double length, double pull, int part,
                                  int parts) {
    const auto boundary = [&](int share) {
        const std::int64_t work = static_cast<std::int64_t>(start.back()) * share / parts;
        return share == parts ? size()
                              : static_cast<int>(std::ranges::lower_bound(start, work) - start.begin());
    };
    for (int line = boundary(part), end = boundary(part + 1); line < end; ++line) {
        double gradient = slope[line];
        for (int at = start[line]; at < start[line + 1]; ++at)
            gradient += entry[at] * other[index[at]];
        double next = point[line] + length * gradient;
        if (curvature[line] != 0)
            next /= 1 + length * curvature[line];
        stepped[line] = next = std::min(std::max(next, lower[line]), upper[line]);
        reflected[line] = next = 2 * next - point[line];
        point[line] = next + pull * (anchor[line] - next);
    }
}

double FirstOrderSolver::Side::squaredStep() const {
    double sum = 0;
    for (int line = 0; line < size(); ++line)
        sum += (reflected[line] - stepped[line]) * (reflected[line] - stepped[line]);
    return sum;
}

/// Moves the anchor to the last step's result, and returns how far that is.
double FirstOrderSolver::Side::restart() {
    double squared = 0;
    for (int line = 0; line < size(); ++line)
        squared += (stepped[line] - anchor[line]) * (stepped[line] - anchor[line]);
    point = anchor = stepped;
    return std::sqrt(squared);
}

void FirstOrderSolver::takeSteps(int steps, const Budget& budget) {
    constexpr int termsForAThread = 40'000; // With fewer, waiting at the barrier costs more than it saves.
    const int wanted = std::clamp(dual_.start.back() / termsForAThread, 1, budget.threadCount());
    runInStep(wanted, [&](int part, int parts, const auto& meet) {
        for (int step = 0; step < steps; ++step) {
            // Halpern's iteration: the k-th step is pulled back to the anchor by 1/(k + 1).
            const double pull = 1.0 / (stepsSinceRestart_ + step + 2);
            primal_.step(dual_.point, stepLength / weight_, pull, part, parts);
            meet();
            dual_.step(primal_.reflected, stepLength * weight_, pull, part, parts);
            meet();
        }
    });
    stepsSinceRestart_ += steps;
    stepsTaken_ += steps;
}

double FirstOrderSolver::residual() const {
    return std::sqrt(weight_ * primal_.squaredStep() + dual_.squaredStep() / weight_);
}

void FirstOrderSolver::considerRestart() {
    const double now = residual();
    const bool muchBetter = now <= sufficientDecay * residualAtRestart_;
    const bool turnedWorse = now <= necessaryDecay * residualAtRestart_ && now > lastResidual_;
    const bool longAgo = stepsSinceRestart_ >= artificialRestartShare * stepsTaken_;
    lastResidual_ = now;
    if (!muchBetter && !turnedWorse && !longAgo)
        return;
    const double primalMove = primal_.restart();
    const double dualMove = dual_.restart();
    if (primalMove > leastTellingMove && dualMove > leastTellingMove)
        weight_ *= std::clamp(std::pow(dualMove / primalMove / weight_, weightSmoothing),
                              1 / mostWeightChange, mostWeightChange);
    stepsSinceRestart_ = 0;
}

void FirstOrderSolver::advance(int steps, const Budget& budget) {
    for (const int end = stepsTaken_ + steps; stepsTaken_ < end && !budget.exhausted();) {
        if (stepsSinceRestart_ == 0) {
            takeSteps(1, budget);
            residualAtRestart_ = lastResidual_ = residual();
        }
        takeSteps(stepsBetweenChecks, budget);
        considerRestart();
    }
}

PrimalDual FirstOrderSolver::solution() const {
    const auto unscaled = [](const Side& side) {
        std::vector<double> values(side.size());
        std::ranges::transform(side.stepped, side.scale, values.begin(), std::multiplies());
        return values;
    };
    return {unscaled(primal_), unscaled(dual_), weight_};
}

} // namespace trunkline
