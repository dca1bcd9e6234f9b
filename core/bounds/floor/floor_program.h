#pragma once

#include "core/bounds/floor/sizing_problem.h"
#include "core/lp/first_order.h"
#include "core/pools/pool.h"

#include <span>
#include <vector>

namespace trunkline {

/// A row that every design obeys: the circuits of `links` are at least `need` + Σ weight × flow, over the
/// routes that take any of them. A route's flow is the mean number of circuits that its calls hold on each of
/// its links.
struct Requirement {
    std::vector<int> links;
    double need = 0;
    int scenario = 0;
    bool countsAll = false;    ///< Every demand has the weight 1: the row of one link's flows.
    std::vector<Term> weights; ///< Otherwise each `column` is a demand, in rising order. The others have 0.
    int chain = -1; ///< The chain that it came from. Only such rows are dropped when they lie idle.
    double multiplier = 0;

    /// The weight of each listed route that counts. Each `column` is a route.
    std::vector<Term> flows(const RoutedNetwork& routed) const;
};

/// What the multipliers prove, however poor they are.
struct CostProof {
    double cost = 0;
    double onListedRoutes = 0; ///< What they would prove if no demand could take another path.

    /// For each scenario, the paths that make the difference.
    std::vector<std::vector<Route>> cheaperRoutes;
};

/// The circuits that a demand must carry to meet its target.
double flowToCarry(const SizingScenario& scenario, int demand);

/// The floor's linear program: the cheapest modules and flows that obey the requirements found so far.
class FloorProgram {
public:
    /// `scenarios` must outlive the program. Their loads may change, if `clear` follows.
    FloorProgram(const SizingProblem& problem, const std::vector<SizingScenario>& scenarios);

    /// Leaves only the rows that make each link hold its flows.
    void clear();
    void add(Requirement requirement);

    /// Goes on from the last solution, approximately.
    void solve(int steps, const Budget& budget);

    /// Follows addRoutes on a scenario, given what that returned.
    void renumberRoutes(int scenario, std::span<const int> numbers);

    CostProof prove(const Budget& budget) const;

    /// The least that modules can add up to, at or above a proved cost.
    double nextPossibleCost(double cost) const;

    double installed(std::span<const int> links) const;
    int stride(std::span<const int> links) const;         ///< Their circuits grow in multiples of this.
    double circuitCost(std::span<const int> links) const; ///< Of the cheapest circuit among them.

    std::vector<double> capacities() const;
    std::span<const double> flows(int scenario) const;
    std::vector<Requirement> requirements() const;
    std::size_t termCount() const;

private:
    /// A column. It counts the circuits that are bought in one kind of module.
    struct Purchase {
        int link = 0;
        CapacityModule module;

        double circuitCost() const { return module.cost / module.circuits; }
    };
    struct Row {
        Requirement requirement;
        std::vector<Term> purchases;
        double shortfall = 0; ///< The need, less what is installed.
        int idleSolves = 0;
        std::vector<Term> flows; ///< Those of the requirement.
    };

    void addRounded(const Requirement& requirement, double shortfall, int divisor);
    SparseProgram layOut() const;
    std::vector<double> affordableMultipliers() const;
    void addDemandCosts(int scenario, std::span<const double> multipliers, const Budget& budget,
                        CostProof& proof) const;

    const std::vector<SizingScenario>& scenarios_;
    std::vector<Purchase> purchases_;
    std::vector<std::vector<int>> purchasesOf_;
    std::vector<int> installed_;
    std::vector<int> firstFlow_; ///< For each scenario, the column of its first route.
    std::vector<Row> rows_;
    PrimalDual solution_; ///< Of the multipliers it keeps only the demands', whose rows come first.
    double costUnit_ = 1;
};

} // namespace trunkline
