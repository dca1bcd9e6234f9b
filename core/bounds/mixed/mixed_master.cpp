#include "core/bounds/mixed/mixed_master.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// Rows are shares of a load, so this is a blocking too small to matter.
constexpr double simplexTolerance = 1e-9;
constexpr double negligibleCoefficient = 1e-11;

/// Rounds for which a row may be slack, or a column unused, before it is dropped.
constexpr int mostIdleRounds = 8;

/// The first fine for a call, over what the call earns, and the factor by which a fine is raised.
constexpr double firstFine = 0.1;
constexpr double fineFactor = 3;

/// A pivot takes about as long as this many of a chain's multiplications, for each row and column. Measured.
constexpr double workToALine = 60;

} // namespace

MixedMaster::MixedMaster(const RoutedNetwork& network, std::span<const MixedPool> pools, Goal goal)
    : network_(network), pools_(pools), goal_(goal), scale_(std::max(1.0, 1.0 * network.demands.size())) {
    const double offered = network.offeredReward();
    for (const Route& route : network.routes) {
        const RoutedDemand& demand = network.demands[route.demand];
        program_.addColumn(goal == Goal::Reward ? scale_ * (demand.load * demand.reward / offered) : 0);
    }
    const int share = program_.addColumn(goal == Goal::Reward ? 0 : scale_, 0, 1);
    for (const RoutedDemand& demand : network.demands) {
        std::vector<Term> terms;
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            terms.push_back({route, 1});
        if (goal == Goal::FairShare && demand.carriesLoad()) {
            terms.push_back({share, -1});
            program_.addRow(terms, 0, 0);
        } else if (!terms.empty()) {
            program_.addRow(terms, -unbounded, 1);
        }
    }
    firstMixtureRow_ = program_.rowCount();
    for (std::size_t pool = 0; pool < pools.size(); ++pool)
        program_.addRow({}, -unbounded, 1);
    firstRow_ = program_.rowCount();
    firstColumn_ = program_.columnCount();
}

// The weights of a pool's rules sum to at most 1, and the rest of the time it admits nothing.
double MixedMaster::coefficient(const Row& row, const RuleProfile& rule) const {
    const int kind = kindOf(row.limit);
    const double value = row.limit.type == Limit::Type::Admitted ? rule.lostShare(kind, row.load) - 1
                                                                 : rule.inProgress(kind) / row.load;
    return std::abs(value) < negligibleCoefficient ? 0 : value;
}

void MixedMaster::addLimit(Limit limit) {
    const MixedPool& pool = pools_[limit.pool];
    const bool fluid = limit.type == Limit::Type::Fluid;
    Row row{std::move(limit)};
    std::vector<Term> terms;
    std::vector<double> loads(pool.classes.size());
    for (const int index : row.limit.classes) {
        const RoutedDemand& demand = network_.demands[pool.classes[index].demand];
        const double load = fluid ? demand.circuitLoad() : demand.load;
        loads[index] = demand.load;
        row.load += load;
        for (const int route : pool.classes[index].routes)
            terms.push_back({route, load});
    }
    for (Term& term : terms)
        term.coefficient /= row.limit.type == Limit::Type::InProgress ? -row.load : row.load;
    for (int column = 0; column < std::ssize(columns_) && !fluid; ++column)
        if (columns_[column].pool == row.limit.pool && columns_[column].rule)
            terms.push_back({firstColumn_ + column, coefficient(row, *columns_[column].rule)});
    const double most = fluid ? fluidCarried(pool.byKind(loads), pool.capacity) / row.load : 0;
    const int index = program_.addRow(terms, -unbounded, most);
    if (row.limit.type == Limit::Type::InProgress)
        addFine(row, index);
    rows_.push_back(std::move(row));
}

void MixedMaster::addFine(const Row& row, int index) {
    double circuits = 0;
    for (const RoutedDemand& demand : network_.demands)
        circuits += demand.circuitLoad();
    const int size = pools_[row.limit.pool].kinds[kindOf(row.limit)].size;
    const double fine = firstFine * scale_ * row.load * size / circuits;
    program_.addColumnIn(std::vector<Term>{{index, -1}}, -fine);
    columns_.push_back({.pool = row.limit.pool, .fine = fine});
}

std::vector<Term> MixedMaster::termsOf(int pool, const RuleProfile& rule) const {
    std::vector<Term> terms{{firstMixtureRow_ + pool, 1}};
    for (int index = 0; index < std::ssize(rows_); ++index)
        if (const Row& row = rows_[index]; row.limit.pool == pool && row.limit.type != Limit::Type::Fluid)
            terms.push_back({firstRow_ + index, coefficient(row, rule)});
    return terms;
}

void MixedMaster::addRule(int pool, RuleProfile rule) {
    program_.addColumnIn(termsOf(pool, rule), 0);
    columns_.push_back({pool, std::move(rule)});
}

bool MixedMaster::wants(int pool, const RuleProfile& rule) const {
    double cost = 0;
    for (const Term& term : termsOf(pool, rule))
        cost += term.coefficient * program_.dual(term.column);
    return cost < -simplexTolerance;
}

bool MixedMaster::solve(LinearProgram::Method method, const Budget& budget) {
    constexpr int pivotsToAStart = 30; // GLPK copies and factors the program for each solve.
    const int before = program_.pivotCount();
    const bool solved = program_.solve(budget, method, simplexTolerance) == LinearProgram::Status::Optimal;
    work_ += workToALine * (program_.rowCount() + program_.columnCount()) *
             (pivotsToAStart + program_.pivotCount() - before);
    mixtures_.assign(pools_.size(), {});
    for (int index = 0; index < std::ssize(columns_); ++index)
        if (const double weight = program_.value(firstColumn_ + index); weight > 0 && columns_[index].rule)
            mixtures_[columns_[index].pool].emplace_back(*columns_[index].rule, weight);
    return solved;
}

void MixedMaster::dropIdle() {
    std::vector<int> rows;
    for (int index = 0; index < std::ssize(rows_); ++index) {
        Row& row = rows_[index];
        const bool idle = row.limit.type != Limit::Type::InProgress && program_.isSlack(firstRow_ + index);
        row.idle = idle ? row.idle + 1 : 0;
        if (row.idle > mostIdleRounds)
            rows.push_back(firstRow_ + index);
    }
    std::vector<int> columns;
    for (int index = 0; index < std::ssize(columns_); ++index) {
        Column& column = columns_[index];
        const bool idle = column.rule && !program_.isBasic(firstColumn_ + index);
        column.idle = idle ? column.idle + 1 : 0;
        if (column.idle > mostIdleRounds)
            columns.push_back(firstColumn_ + index);
    }
    program_.removeRows(rows);
    program_.removeColumns(columns);
    std::erase_if(rows_, [](const Row& row) { return row.idle > mostIdleRounds; });
    std::erase_if(columns_, [](const Column& column) { return column.idle > mostIdleRounds; });
}

std::vector<double> MixedMaster::acceptance() const {
    std::vector<double> acceptance(network_.routes.size());
    for (int route = 0; route < std::ssize(acceptance); ++route)
        acceptance[route] = std::clamp(program_.value(route), 0.0, 1.0);
    return acceptance;
}

std::vector<Charges> MixedMaster::charges() const {
    std::vector<Charges> charges(pools_.begin(), pools_.end());
    const double unit = (goal_ == Goal::Reward ? network_.offeredReward() : 1) / scale_;
    for (int index = 0; index < std::ssize(rows_); ++index) {
        const auto& [type, pool, classes] = rows_[index].limit;
        const double charge = std::max(0.0, program_.dual(firstRow_ + index)) * unit / rows_[index].load;
        if (type == Limit::Type::InProgress) {
            charges[pool].rent[kindOf(rows_[index].limit)] -= charge;
            continue;
        }
        for (const int each : classes) {
            if (type == Limit::Type::Fluid)
                charges[pool].fluid[each] +=
                    charge * network_.demands[pools_[pool].classes[each].demand].size;
            else
                charges[pool].value[each] += charge;
        }
    }
    return charges;
}

double MixedMaster::lostShare(int pool, int kind, double load) const {
    double carried = 0;
    for (const auto& [rule, weight] : mixtures_[pool])
        carried += weight * (1 - rule.lostShare(kind, load));
    return 1 - carried;
}

double MixedMaster::fines() const {
    double paid = 0;
    for (int index = 0; index < std::ssize(columns_); ++index)
        paid += columns_[index].fine * program_.value(firstColumn_ + index);
    return paid / scale_;
}

void MixedMaster::raiseFines() {
    for (int index = 0; index < std::ssize(columns_); ++index)
        if (!columns_[index].rule && program_.value(firstColumn_ + index) > simplexTolerance)
            program_.setObjective(firstColumn_ + index, -(columns_[index].fine *= fineFactor));
}

} // namespace trunkline
