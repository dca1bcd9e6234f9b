#include "core/bounds/floor/floor_program.h"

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

} // namespace

double flowToCarry(const Scenario& scenario, int demand) {
    return scenario.routed.demands[demand].circuitLoad() * std::max(0.0, 1 - scenario.targets[demand]);
}

FloorProgram::FloorProgram(const SizingProblem& problem, const std::vector<Scenario>& scenarios)
    : scenarios_(scenarios), purchasesOf_(problem.network.links.size()) {
    double prices = 0;
    for (int link = 0; link < std::ssize(problem.network.links); ++link) {
        installed_.push_back(installedCircuits(problem, link));
        if (!problem.network.links[link].enabled)
            continue;
        for (const CapacityModule& module : modulesOf(problem, link)) {
            purchasesOf_[link].push_back(static_cast<int>(purchases_.size()));
            purchases_.push_back({link, module});
            prices += purchases_.back().price();
        }
    }
    if (prices > 0)
        priceUnit_ = prices / static_cast<double>(purchases_.size());
    std::size_t columns = purchases_.size();
    for (const Scenario& scenario : scenarios) {
        firstFlow_.push_back(static_cast<int>(columns));
        columns += scenario.routed.routes.size();
    }
    solution_.primal.resize(columns);
    clear();
}

void FloorProgram::clear() {
    rows_.clear();
    for (int scenario = 0; scenario < std::ssize(scenarios_); ++scenario) {
        const std::vector<RoutedLink>& links = scenarios_[scenario].routed.links;
        for (int link = 0; link < std::ssize(links); ++link) {
            Requirement holds{.links = {link}, .scenario = scenario};
            for (const int route : links[link].routes)
                holds.flows.push_back({route, 1});
            if (!holds.flows.empty())
                add(std::move(holds));
        }
    }
}

void FloorProgram::add(Requirement requirement) {
    if (price(requirement.links) == 0)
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
    if (!requirement.flows.empty() || requirement.pool >= 0)
        rows_.push_back({std::move(requirement), std::move(purchases), shortfall});
    else if (shortfall > 0)
        for (const int divisor : divisors)
            addRounded(requirement, shortfall, divisor);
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
        program.addVariable({.objective = -purchase.price() / priceUnit_, .upper = unbounded});
    std::vector<Term> terms;
    for (const Scenario& scenario : scenarios_) {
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
        for (const auto [route, coefficient] : row.requirement.flows)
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
        solution_.dual.push_back(row.requirement.multiplier / priceUnit_);

    FirstOrderSolver solver(program, solution_);
    solver.advance(steps, budget.onThreads(1));
    solution_ = solver.solution();
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        Row& row = rows_[index];
        row.requirement.multiplier = std::max(0.0, solution_.dual[demandRows + index]) * priceUnit_;
        const bool idle = row.requirement.pool >= 0 && row.requirement.multiplier == 0;
        row.idleSolves = idle ? row.idleSolves + 1 : 0;
    }
    solution_.dual.resize(demandRows);
}

// Weak duality. The multipliers are first cut back until no module is charged more than it costs.
double FloorProgram::provedCost() const {
    std::vector<double> charge(purchases_.size());
    for (const Row& row : rows_)
        for (const auto [column, coefficient] : row.purchases)
            charge[column] += row.requirement.multiplier * coefficient;

    double proved = 0;
    double magnitude = 0;
    std::vector<double> routeCost(solution_.primal.size());
    for (const Row& row : rows_) {
        double kept = 1;
        for (const Term& term : row.purchases)
            if (charge[term.column] > 0)
                kept = std::min(kept, purchases_[term.column].price() / charge[term.column]);
        const double multiplier = kept * row.requirement.multiplier;
        proved += multiplier * row.shortfall;
        magnitude += multiplier * std::abs(row.shortfall);
        for (const auto [route, coefficient] : row.requirement.flows)
            routeCost[firstFlow_[row.requirement.scenario] + route] += multiplier * coefficient;
    }
    for (std::size_t index = 0; index < scenarios_.size(); ++index) {
        const Scenario& scenario = scenarios_[index];
        for (int demand = 0; demand < std::ssize(scenario.routed.demands); ++demand) {
            const RoutedDemand& routed = scenario.routed.demands[demand];
            if (routed.routeCount == 0)
                continue;
            const auto costs =
                std::span(routeCost).subspan(firstFlow_[index] + routed.firstRoute, routed.routeCount);
            const double least = flowToCarry(scenario, demand) * std::ranges::min(costs);
            proved += least;
            magnitude += least;
        }
    }
    proved -= roundingAllowance * magnitude;
    return std::isfinite(proved) ? std::max(0.0, proved) : 0;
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

double FloorProgram::price(std::span<const int> links) const {
    double least = unbounded;
    for (const int link : links)
        for (const int column : purchasesOf_[link])
            least = std::min(least, purchases_[column].price());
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
        terms += row.purchases.size() + row.requirement.flows.size();
    return terms;
}

} // namespace trunkline
