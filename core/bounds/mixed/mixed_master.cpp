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

/// The first penalty for a call, over what the call earns, and the factor by which a penalty is raised.
constexpr double firstPenalty = 0.1;
constexpr double penaltyFactor = 3;

/// A pivot takes about as long as this many of a chain's multiplications, for each row and column. Measured.
constexpr double workToALine = 60;

} // namespace

MixedMaster::MixedMaster(const RoutedNetwork& network, std::span<const MixedPool> pools, Goal goal)
    : network_(network), pools_(pools), goal_(goal), scale_(std::max(1.0, 1.0 * network.demands.size())),
      hasChain_(pools.size()) {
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
        addElasticColumn(row, index);
    rows_.push_back(std::move(row));
}

void MixedMaster::addElasticColumn(const Row& row, int index) {
    double circuits = 0;
    for (const RoutedDemand& demand : network_.demands)
        circuits += demand.circuitLoad();
    const int size = pools_[row.limit.pool].kinds[kindOf(row.limit)].size;
    const double penalty = firstPenalty * scale_ * row.load * size / circuits;
    program_.addColumnIn(std::vector<Term>{{index, -1}}, -penalty);
    columns_.push_back({.pool = row.limit.pool, .penalty = penalty});
}

std::vector<Term> MixedMaster::termsOf(int pool, const RuleProfile& rule) const {
    std::vector<Term> terms{{firstMixtureRow_ + pool, 1}};
    for (int index = 0; index < std::ssize(rows_); ++index)
        if (const Row& row = rows_[index]; row.limit.pool == pool && row.limit.type != Limit::Type::Fluid)
            terms.push_back({firstRow_ + index, coefficient(row, rule)});
    return terms;
}

void MixedMaster::addChain(int pool, std::span<const SizedLoad> flows) {
    hasChain_[pool] = true;
    RuleProfile rule(flows, pools_[pool].capacity);
    program_.addColumnIn(termsOf(pool, rule), 0);
    columns_.push_back({pool, std::move(rule)});
    for (const std::vector<int>& group : pools_[pool].chain->kindsByGroup()) {
        for (const int kind : group) {
            std::vector<int> classes;
            for (int each = 0; each < std::ssize(pools_[pool].classes); ++each)
                if (pools_[pool].classes[each].kind == kind)
                    classes.push_back(each);
            addLimit({Limit::Type::Admitted, pool, classes});
            if (group.size() > 1)
                addLimit({Limit::Type::InProgress, pool, classes});
        }
    }
}

bool MixedMaster::offerRule(int pool, RuleProfile rule) {
    const std::vector<Term> terms = termsOf(pool, rule);
    double reducedCost = 0;
    for (const Term& term : terms)
        reducedCost -= term.coefficient * program_.dual(term.column);
    if (reducedCost <= simplexTolerance)
        return false;
    program_.addColumnIn(terms, 0);
    columns_.push_back({pool, std::move(rule)});
    return true;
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

void MixedMaster::readMultipliers(std::span<PoolMultipliers> multipliers) const {
    for (PoolMultipliers& each : multipliers)
        for (std::vector<double>* part : {&each.fluid, &each.admitted, &each.inProgress})
            std::ranges::fill(*part, 0);
    const double unit = (goal_ == Goal::Reward ? network_.offeredReward() : 1) / scale_;
    for (int index = 0; index < std::ssize(rows_); ++index) {
        const auto& [type, pool, classes] = rows_[index].limit;
        const double u = std::max(0.0, program_.dual(firstRow_ + index)) * unit / rows_[index].load;
        if (type == Limit::Type::InProgress)
            multipliers[pool].inProgress[kindOf(rows_[index].limit)] -= u;
        for (const int each : classes) {
            if (type == Limit::Type::Fluid)
                multipliers[pool].fluid[each] += u * network_.demands[pools_[pool].classes[each].demand].size;
            else if (type == Limit::Type::Admitted)
                multipliers[pool].admitted[each] += u;
        }
    }
}

double MixedMaster::mostCarried(int pool, int kind, double load) const {
    double share = 0;
    for (const auto& [rule, weight] : mixtures_[pool])
        share += weight * (1 - rule.lostShare(kind, load));
    return share * load;
}

double MixedMaster::penalty() const {
    double total = 0;
    for (int index = 0; index < std::ssize(columns_); ++index)
        total += columns_[index].penalty * program_.value(firstColumn_ + index);
    return total / scale_;
}

void MixedMaster::raisePenalties() {
    for (int index = 0; index < std::ssize(columns_); ++index)
        if (!columns_[index].rule && program_.value(firstColumn_ + index) > simplexTolerance)
            program_.setObjective(firstColumn_ + index, -(columns_[index].penalty *= penaltyFactor));
}

} // namespace trunkline
