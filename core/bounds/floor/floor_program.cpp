#include "core/bounds/floor/floor_program.h"

#include "core/bounds/floor/path_costs.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace trunkline {
namespace {

/// A chain's row is dropped after this many solutions without a multiplier. Sooner, and rows come and go.
constexpr int mostIdleSolves = 3;

/// The share of its terms by which a certificate is lowered, far more than rounding in their sum.
constexpr double roundingAllowance = 1e-10;

/// A path is worth listing if it saves its demand this share.
constexpr double worthwhileSaving = 1e-3;

/// The work of one search for a demand's cheapest path.
constexpr int labelsForALink = 20;

} // namespace

std::vector<Term> Requirement::flows(const RoutedNetwork& routed) const {
    std::vector<Term> terms;
    if (!countsAll && weights.empty())
        return terms;
    auto weight = weights.begin();
    for (const int route : routesThrough(routed, links)) {
        const int demand = routed.routes[route].demand;
        while (weight != weights.end() && weight->column < demand)
            ++weight;
        if (countsAll || (weight != weights.end() && weight->column == demand))
            terms.push_back({route, countsAll ? 1 : weight->coefficient});
    }
    return terms;
}

double flowToCarry(const SizingScenario& scenario, int demand) {
    return scenario.routed.demands[demand].circuitLoad() * std::max(0.0, 1 - scenario.targets[demand]);
}

FloorProgram::FloorProgram(const SizingProblem& problem, const std::vector<SizingScenario>& scenarios)
    : scenarios_(scenarios), purchasesOf_(problem.network.links.size()) {
    double circuitCosts = 0;
    for (int link = 0; link < std::ssize(problem.network.links); ++link) {
        installed_.push_back(installedCircuits(problem, link));
        if (!problem.network.links[link].enabled)
            continue;
        for (const CapacityModule& module : modulesOf(problem, link)) {
            purchasesOf_[link].push_back(static_cast<int>(purchases_.size()));
            purchases_.push_back({link, module});
            circuitCosts += purchases_.back().circuitCost();
        }
    }
    if (circuitCosts > 0)
        costUnit_ = circuitCosts / static_cast<double>(purchases_.size());
    std::size_t columns = purchases_.size();
    for (const SizingScenario& scenario : scenarios) {
        firstFlow_.push_back(static_cast<int>(columns));
        columns += scenario.routed.routes.size();
    }
    solution_.primal.resize(columns);
    clear();
}

void FloorProgram::clear() {
    rows_.clear();
    for (int scenario = 0; scenario < std::ssize(scenarios_); ++scenario)
        for (int link = 0; link < std::ssize(installed_); ++link)
            if (scenarios_[scenario].mayUse(link))
                add({.links = {link}, .scenario = scenario, .countsAll = true});
}

void FloorProgram::renumberRoutes(int scenario, std::span<const int> numbers) {
    const RoutedNetwork& routed = scenarios_[scenario].routed;
    const auto added = static_cast<int>(routed.routes.size() - numbers.size());
    const auto first = solution_.primal.insert(solution_.primal.begin() + firstFlow_[scenario], added, 0.0);
    const std::vector<double> old(first + added, first + added + std::ssize(numbers));
    std::fill_n(first, routed.routes.size(), 0.0);
    for (std::size_t route = 0; route < numbers.size(); ++route)
        first[numbers[route]] = old[route];
    for (int& column : std::span(firstFlow_).subspan(scenario + 1))
        column += added;
    for (Row& row : rows_)
        if (row.requirement.scenario == scenario)
            row.flows = row.requirement.flows(routed);
}

void FloorProgram::add(Requirement requirement) {
    if (circuitCost(requirement.links) == 0)
        return; // It can be met for nothing.
    const double shortfall = requirement.need - installed(requirement.links);
    std::vector<Term> purchases;
    std::set<int> divisors{stride(requirement.links)};
    for (const int link : requirement.links) {
        for (const int column : purchasesOf_[link]) {
            purchases.push_back({column, 1});
            divisors.insert(purchases_[column].module.circuits);
        }
    }
    if (requirement.countsAll || requirement.chain >= 0) {
        std::vector<Term> flows = requirement.flows(scenarios_[requirement.scenario].routed);
        rows_.push_back({std::move(requirement), std::move(purchases), shortfall, 0, std::move(flows)});
    } else if (shortfall > 0) {
        for (const int divisor : divisors)
            addRounded(requirement, shortfall, divisor);
    }
}

// Mixed-integer rounding: with shortfall = (k − 1) d + r and 0 < r ≤ d, a module of q d + s circuits counts
// as q + min(s/r, 1), and the modules must come to k. The row is kept in circuits, d to each.
void FloorProgram::addRounded(const Requirement& requirement, double shortfall, int divisor) {
    const double whole = std::ceil(shortfall / divisor);
    const double remainder = shortfall - (whole - 1) * divisor;
    Row row{.requirement = requirement, .shortfall = whole * divisor};
    for (const int link : requirement.links) {
        for (const int column : purchasesOf_[link]) {
            const int circuits = purchases_[column].module.circuits;
            const auto [quotient, rest] = std::div(circuits, divisor);
            const double counts = std::min(quotient + std::min(rest / remainder, 1.0), whole);
            row.purchases.push_back({column, counts * divisor / circuits});
        }
    }
    rows_.push_back(std::move(row));
}

SparseProgram FloorProgram::layOut() const {
    SparseProgram program;
    for (const Purchase& purchase : purchases_)
        program.addVariable({.objective = -purchase.circuitCost() / costUnit_, .upper = unbounded});
    std::vector<Term> terms;
    for (const SizingScenario& scenario : scenarios_) {
        for (int demand = 0; demand < std::ssize(scenario.routed.demands); ++demand) {
            const double flow = flowToCarry(scenario, demand);
            terms.clear();
            for (int route = 0; route < scenario.routed.demands[demand].routeCount; ++route)
                terms.push_back({program.addVariable({.upper = flow}), 1});
            program.addRow(terms, flow, true);
        }
    }
    for (const Row& row : rows_) {
        terms.clear();
        for (const auto [column, coefficient] : row.purchases)
            terms.push_back({column, -coefficient});
        for (const auto [route, coefficient] : row.flows)
            terms.push_back({firstFlow_[row.requirement.scenario] + route, coefficient});
        program.addRow(terms, -row.shortfall, false);
    }
    return program;
}

void FloorProgram::solve(int steps, const Budget& budget) {
    std::erase_if(rows_, [](const Row& row) { return row.idleSolves >= mostIdleSolves; });
    const SparseProgram program = layOut();
    const std::size_t demandRows = program.rows.size() - rows_.size();
    solution_.dual.resize(demandRows);
    for (const Row& row : rows_)
        solution_.dual.push_back(row.requirement.multiplier / costUnit_);

    FirstOrderSolver solver(program, solution_);
    solver.advance(steps, budget.onThreads(1));
    solution_ = solver.solution();
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        Row& row = rows_[index];
        row.requirement.multiplier = std::max(0.0, solution_.dual[demandRows + index]) * costUnit_;
        const bool idle = row.requirement.chain >= 0 && row.requirement.multiplier == 0;
        row.idleSolves = idle ? row.idleSolves + 1 : 0;
    }
    solution_.dual.resize(demandRows);
}

// They are cut back until a module's rows together claim no more than it costs.
std::vector<double> FloorProgram::affordableMultipliers() const {
    std::vector<double> claimed(purchases_.size());
    for (const Row& row : rows_)
        for (const auto [column, coefficient] : row.purchases)
            claimed[column] += row.requirement.multiplier * coefficient;
    std::vector<double> multipliers;
    multipliers.reserve(rows_.size());
    for (const Row& row : rows_) {
        double kept = 1;
        for (const Term& term : row.purchases)
            if (claimed[term.column] > 0)
                kept = std::min(kept, purchases_[term.column].circuitCost() / claimed[term.column]);
        multipliers.push_back(kept * row.requirement.multiplier);
    }
    return multipliers;
}

// Each pays for the cheapest route that it could have. Once the budget has ended, a path is taken to be free.
void FloorProgram::addDemandCosts(int index, std::span<const double> multipliers, const Budget& budget,
                                  CostProof& proof) const {
    const SizingScenario& scenario = scenarios_[index];
    std::vector<double> routeCosts(scenario.routed.routes.size());
    PathCosts paths(scenario.routed);
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        const Requirement& requirement = rows_[row].requirement;
        if (requirement.scenario != index || multipliers[row] == 0)
            continue;
        for (const auto [route, weight] : rows_[row].flows)
            routeCosts[route] += multipliers[row] * weight;
        if (requirement.countsAll)
            paths.addForEveryDemand(requirement.links.front(), multipliers[row]);
        else if (!scenario.anyPath.empty())
            paths.add(requirement.links, requirement.weights, multipliers[row]);
    }
    const int mostLabels = labelsForALink * static_cast<int>(installed_.size());
    std::vector<Route>& cheaper = proof.cheaperRoutes.emplace_back();
    for (int demand = 0; demand < std::ssize(scenario.routed.demands); ++demand) {
        const RoutedDemand& routed = scenario.routed.demands[demand];
        const double flow = flowToCarry(scenario, demand);
        if (routed.routeCount == 0 || flow == 0)
            continue;
        const double listed =
            std::ranges::min(std::span(routeCosts).subspan(routed.firstRoute, routed.routeCount));
        PathCosts::Cheapest best{listed};
        if (scenario.takesAnyPath(demand))
            best = budget.exhausted() ? PathCosts::Cheapest() : paths.cheapest(demand, listed, mostLabels);
        proof.cost += flow * best.cost;
        proof.onListedRoutes += flow * listed;
        if (best.route && best.cost < (1 - worthwhileSaving) * listed)
            cheaper.push_back(std::move(*best.route));
    }
}

// Weak duality.
CostProof FloorProgram::prove(const Budget& budget) const {
    const std::vector<double> multipliers = affordableMultipliers();
    CostProof proof;
    for (int scenario = 0; scenario < std::ssize(scenarios_); ++scenario)
        addDemandCosts(scenario, multipliers, budget, proof);
    double shortfalls = 0;
    double magnitude = proof.onListedRoutes;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        shortfalls += multipliers[row] * rows_[row].shortfall;
        magnitude += multipliers[row] * std::abs(rows_[row].shortfall);
    }
    for (double* cost : {&proof.cost, &proof.onListedRoutes}) {
        *cost += shortfalls - roundingAllowance * magnitude;
        *cost = std::isfinite(*cost) ? std::max(0.0, *cost) : 0;
    }
    return proof;
}

double FloorProgram::nextPossibleCost(double cost) const {
    constexpr double exactlyCounted = 1e15;
    std::int64_t unit = 0;
    for (const Purchase& purchase : purchases_) {
        const double each = purchase.module.cost;
        if (each != std::floor(each) || each > exactlyCounted || cost > exactlyCounted)
            return cost;
        unit = std::gcd(unit, static_cast<std::int64_t>(each));
    }
    return unit == 0 ? cost : std::ceil(cost / static_cast<double>(unit)) * static_cast<double>(unit);
}

double FloorProgram::installed(std::span<const int> links) const {
    double circuits = 0;
    for (const int link : links)
        circuits += installed_[link];
    return circuits;
}

int FloorProgram::stride(std::span<const int> links) const {
    int divisor = 0;
    for (const int link : links)
        for (const int column : purchasesOf_[link])
            divisor = std::gcd(divisor, purchases_[column].module.circuits);
    return divisor;
}

double FloorProgram::circuitCost(std::span<const int> links) const {
    double least = unbounded;
    for (const int link : links)
        for (const int column : purchasesOf_[link])
            least = std::min(least, purchases_[column].circuitCost());
    return least;
}

std::vector<double> FloorProgram::capacities() const {
    std::vector<double> circuits(installed_.begin(), installed_.end());
    for (std::size_t column = 0; column < purchases_.size(); ++column)
        circuits[purchases_[column].link] += solution_.primal[column];
    return circuits;
}

std::span<const double> FloorProgram::flows(int scenario) const {
    return std::span(solution_.primal)
        .subspan(firstFlow_[scenario], scenarios_[scenario].routed.routes.size());
}

std::vector<Requirement> FloorProgram::requirements() const {
    std::vector<Requirement> active;
    for (const Row& row : rows_)
        if (row.requirement.multiplier > 0)
            active.push_back(row.requirement);
    return active;
}

std::size_t FloorProgram::termCount() const {
    std::size_t terms = solution_.primal.size();
    for (const Row& row : rows_)
        terms += row.purchases.size() + row.flows.size();
    return terms;
}

} // namespace trunkline
