#pragma once

#include "core/bounds/floor/sizing_problem.h"
#include "core/lp/first_order.h"

#include <span>
#include <vector>

namespace trunkline {

/// A row that every design obeys: the circuits of `links` are at least `need` + Σ coefficient × flow, where a
/// route's flow is the mean number of circuits that its calls hold on each of its links.
struct Requirement {
    std::vector<int> links;
    double need = 0;
    int scenario = 0;
    std::vector<Term> flows; ///< Each `column` is a route of the scenario. With none, `need` is whole.
    int pool = -1;           ///< The chain that it came from. Only such rows are dropped when they lie idle.
    double multiplier = 0;
};

/// The circuits that a demand must carry to meet its target.
double flowToCarry(const Scenario& scenario, int demand);

/// The floor's linear program: the cheapest modules and flows that obey the requirements found so far.
class FloorProgram {
public:
    /// `scenarios` must outlive the program. Their loads may change, if `clear` follows.
    FloorProgram(const SizingProblem& problem, const std::vector<Scenario>& scenarios);

    /// Leaves only the rows that make each link hold its flows.
    void clear();
    void add(Requirement requirement);

    /// Goes on from the last solution, approximately.
    void solve(int steps, const Budget& budget);

    /// The least cost that the multipliers prove, however poor they are.
    double provedCost() const;

    /// The least that modules can add up to, at or above a proved cost.
    double nextPossibleCost(double cost) const;

    double installed(std::span<const int> links) const;
    int stride(std::span<const int> links) const;   ///< Their circuits grow in multiples of this.
    double price(std::span<const int> links) const; ///< Of the cheapest circuit among them.

    std::vector<double> capacities() const;
    std::span<const double> flows(int scenario) const;
    std::vector<Requirement> requirements() const;
    std::size_t termCount() const;

private:
    /// A column. It counts the circuits that are bought in one kind of module.
    struct Purchase {
        int link = 0;
        CapacityModule module;

        double price() const { return module.cost / module.circuits; }
    };
    struct Row {
        Requirement requirement;
        std::vector<Term> purchases;
        double shortfall = 0; ///< The need, less what is installed.
        int idleSolves = 0;
    };

    void addRounded(const Requirement& requirement, double shortfall, int divisor);
    SparseProgram layOut() const;

    const std::vector<Scenario>& scenarios_;
    std::vector<Purchase> purchases_;
    std::vector<std::vector<int>> purchasesOf_;
    std::vector<int> installed_;
    std::vector<int> firstFlow_; ///< For each scenario, the column of its first route.
    std::vector<Row> rows_;
    PrimalDual solution_; ///< Of the multipliers it keeps only the demands', whose rows come first.
    double priceUnit_ = 1;
};

} // namespace trunkline
