#include "core/bounds/published/published_program.h"

#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>

namespace trunkline {
namespace {

bool hasAlternatives(const std::vector<LinkChain::Class>& classes) {
    return std::ranges::any_of(classes, &LinkChain::Class::alternative);
}

} // namespace

Terms operator-(Terms a, const Terms& b) {
    a.reserve(a.size() + b.size());
    for (const Term& term : b)
        a.push_back({term.column, -term.coefficient});
    return a;
}

Terms operator+(Terms a, const Terms& b) {
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

int WrittenProgram::addVariable(const std::string& name, double objective, double ceiling) {
    objective_.push_back(objective);
    ceilings_.push_back(ceiling);
    return program_.addColumn(objective, 0, unbounded, name);
}

void WrittenProgram::requireEqual(const std::string& name, const Terms& terms, double value) {
    program_.addRow(terms, value, value, name);
    rows_.push_back({terms, value, true});
}

void WrittenProgram::requireAtMost(const std::string& name, const Terms& terms, double value) {
    program_.addRow(terms, -unbounded, value, name);
    rows_.push_back({terms, value, false});
}

void WrittenProgram::addToObjective(const Terms& terms, double factor) {
    for (const auto& [column, coefficient] : terms)
        program_.setObjective(column, objective_.at(column) += factor * coefficient);
}

Bound WrittenProgram::solve(const Budget& budget) {
    Bound bound;
    if (objective_.empty())
        return bound;
    const LinearProgram::Status status = program_.solve(budget);
    bound.value = certifiedBound();
    if (status == LinearProgram::Status::Optimal) {
        bound.tolerance = std::max(0.0, bound.value - program_.objective());
    } else {
        bound.tolerance = bound.value;
        bound.outcome = budget.exhausted() ? budget.interruption() : Outcome::Stalled;
    }
    return bound;
}

double WrittenProgram::value(const Terms& terms) const {
    double sum = 0;
    for (const Term& term : terms)
        sum += term.coefficient * value(term.column);
    return sum;
}

// Weak duality: for any multipliers π, c·x ≤ π·limit + Σ max(0, c − πA) × ceiling.
double WrittenProgram::certifiedBound() const {
    std::vector<double> reduced = objective_;
    double bound = 0;
    for (int index = 0; index < std::ssize(rows_); ++index) {
        const Row& row = rows_[index];
        const double multiplier = row.equality ? program_.dual(index) : std::max(0.0, program_.dual(index));
        bound += multiplier * row.limit;
        for (const Term& term : row.terms)
            reduced[term.column] -= multiplier * term.coefficient;
    }
    for (int column = 0; column < std::ssize(reduced); ++column)
        bound += std::max(0.0, reduced[column]) * ceilings_[column];
    return bound;
}

template <class Visit>
void LinkChain::forEachState(Visit visit) const {
    for (int b = 0; b < std::ssize(states_); ++b)
        for (int a = 0; a + b <= capacity_; ++a)
            visit(a, b);
}

LinkChain::LinkChain(WrittenProgram& program, const std::string& name, int capacity,
                     std::vector<Class> classes)
    : capacity_(capacity), classes_(std::move(classes)),
      states_(hasAlternatives(classes_) ? capacity + 1 : 1) {
    const auto stateName = [&](int a, int b) {
        return name + "_" + std::to_string(a) + (states_.size() > 1 ? "_" + std::to_string(b) : "");
    };
    Terms everyState;
    forEachState([&](int a, int b) {
        const std::string state = stateName(a, b);
        states_[b].push_back(program.addVariable("y_" + state, 0, 1));
        everyState.push_back({y(a, b), 1});
        if (a + b == capacity_)
            return;
        for (const Class& calls : classes_) {
            const int admit = program.addVariable("x_" + state + "_" + calls.name, 0, 1);
            program.requireAtMost("admit_" + state + "_" + calls.name, {{admit, 1}, {y(a, b), -1}}, 0);
        }
    });
    forEachState([&](int a, int b) { program.requireEqual("balance_" + stateName(a, b), balance(a, b), 0); });
    program.requireEqual("total_" + name, everyState, 1);
}

double LinkChain::variableCount(int capacity, const std::vector<Class>& classes) {
    const auto states = [&](double most) {
        return hasAlternatives(classes) ? (most + 1) * (most + 2) / 2 : most + 1;
    };
    return states(capacity) + states(capacity - 1) * classes.size();
}

// Flow out of (a, b) less flow into it: (3), (7) and (10), in which every admission is an outflow.
Terms LinkChain::balance(int a, int b) const {
    const bool room = a + b < capacity_;
    Terms terms{{y(a, b), static_cast<double>(a + b)}};
    for (int index = 0; index < std::ssize(classes_); ++index) {
        const Class& calls = classes_[index];
        if (room)
            terms.push_back({x(a, b, index), calls.load});
        if (calls.alternative && b > 0)
            terms.push_back({x(a, b - 1, index), -calls.load});
        if (!calls.alternative && a > 0)
            terms.push_back({x(a - 1, b, index), -calls.load});
    }
    if (room)
        terms.push_back({y(a + 1, b), -(a + 1.0)});
    if (room && states_.size() > 1)
        terms.push_back({y(a, b + 1), -(b + 1.0)});
    return terms;
}

Terms LinkChain::meanDirect() const {
    Terms terms;
    forEachState([&](int a, int b) { terms.push_back({y(a, b), static_cast<double>(a)}); });
    return terms;
}

Terms LinkChain::meanAlternative() const {
    Terms terms;
    forEachState([&](int a, int b) { terms.push_back({y(a, b), static_cast<double>(b)}); });
    return terms;
}

Terms LinkChain::acceptance(int callClass, double factor) const {
    Terms terms;
    forEachState([&](int a, int b) {
        if (a + b < capacity_)
            terms.push_back({x(a, b, callClass), factor});
    });
    return terms;
}

void checkProgramSize(const std::string& program, double variables, double limit) {
    if (variables > limit)
        throw TooLargeError("written out in full, " + program + " has " +
                            groupedText(static_cast<std::int64_t>(std::min(variables, 9e18))) +
                            " variables, and the limit is " + groupedText(static_cast<std::int64_t>(limit)));
}

} // namespace trunkline
