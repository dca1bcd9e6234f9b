#include "core/bounds/cutting_planes/master.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

namespace trunkline {
namespace {

// These constants trade the size of the master against the number of rounds. None can make a bound wrong,
// since its value comes from the certificate.

/// The rounds for which a row or a route may play no part before it is set aside.
constexpr int patience = 3;

/// A route plays no part if it is unused and its reduced cost is below 0 by this share of its reward, and by
/// more than a solver's tolerance.
constexpr double unprofitableShare = 0.02;
constexpr double reducedCostTolerance = 1e-9;

/// The first-order solver scales each variable by how far it is likely to move. The share of a large flow is
/// more settled than that of a small one, by the power that measured best, and an alternative route carries
/// less than a first choice.
constexpr double sizePowerOfFlow = -0.25;
constexpr double sizeOfAlternative = 0.2;

/// To break ties, an alternative route is charged this share of its reward, and a quadratic charge this many
/// times as great spreads calls over equivalent routes. Larger charges settle sooner but cost more reward.
constexpr double tieBreakingCharge = 2e-3;
constexpr double unevenUseFactor = 5;

/// A class gets its row z ≤ a β only if its acceptance is at least this share of the highest on its link.
constexpr double nearHighestShare = 0.7;

/// A tangent that is exceeded by less than this share of its gain is exceeded by rounding alone.
constexpr double tangentRounding = 1e-12;

/// Beside a row's largest coefficient, one this small would be a pivot that the simplex method cannot trust.
constexpr double leastCoefficientShare = 1e-11;

/// Keeps a row of zeros from being divided by 0.
constexpr double leastRowScale = 1e-200;

double likelySize(double flow) {
    return std::pow(flow, sizePowerOfFlow);
}

} // namespace

Master::Master(const Relaxation& relaxation, std::unique_ptr<MasterSolver> solver)
    : relaxation_(relaxation), solver_(std::move(solver)) {
    double largest = 0;
    for (const Relaxation::Flow& flow : relaxation.flows)
        largest = std::max(largest, flow.reward * flow.most);
    rewardScale_ = largest > 0 ? largest : 1;
    for (const Relaxation::Flow& flow : relaxation.flows)
        program_.addVariable({.objective = flow.reward * flow.most / rewardScale_,
                              .size = likelySize(flow.most) * (flow.firstChoice ? 1 : sizeOfAlternative)});
    for (const Relaxation::Link& link : relaxation.links) {
        program_.addVariable({.size = link.region ? likelySize(link.region->mostFlow()) : 1});
        hasRoomRow_.emplace_back(link.classes.size());
    }

    for (std::vector<Term> balance : relaxation.balances) {
        for (Term& term : balance)
            term.coefficient *= relaxation.flows[term.column].most;
        balanceScale_.push_back(addScaledRow(std::move(balance), 0, true));
    }
    for (const Relaxation::Demand& demand : relaxation.demands) {
        std::vector<Term> terms;
        terms.reserve(demand.flows.size());
        for (const int flow : demand.flows)
            terms.push_back({flow, relaxation.flows[flow].most});
        if (terms.size() > 1)
            addScaledRow(std::move(terms), demand.load, false);
    }
    firstLinkRow_ = static_cast<int>(program_.rows.size());
    for (int link = 0; link < std::ssize(relaxation.links); ++link) {
        if (!relaxation.links[link].region || relaxation.links[link].pooled)
            continue;
        LinkRow total{
            .kind = RowKind::Total, .link = link, .limit = relaxation.links[link].region->mostFlow()};
        for (int k = 0; k < std::ssize(relaxation.links[link].classes); ++k)
            total.classValue.push_back({k, 1});
        addLinkRow(std::move(total));
    }
}

void Master::penaliseAlternatives(double spread) {
    double meanReward = 0;
    for (const Relaxation::Demand& demand : relaxation_.demands)
        meanReward +=
            relaxation_.flows[demand.flows.front()].reward / static_cast<double>(relaxation_.demands.size());
    for (std::size_t index = 0; index < relaxation_.flows.size(); ++index) {
        const Relaxation::Flow& flow = relaxation_.flows[index];
        const double charge =
            tieBreakingCharge * (flow.reward > 0 ? flow.reward : meanReward) * flow.most / rewardScale_;
        if (!flow.firstChoice) {
            program_.variables[index].objective -= charge;
            program_.variables[index].curvature = unevenUseFactor * spread * charge;
        } else {
            program_.variables[index].curvature = charge;
        }
    }
}

void Master::startFrom(std::span<const double> flows) {
    relaxation_.requireOneForEachFlow(flows);
    solution_.primal.assign(program_.variables.size(), 0);
    for (std::size_t flow = 0; flow < flows.size(); ++flow)
        solution_.primal[flow] = flows[flow] / relaxation_.flows[flow].most;
    for (std::size_t index = 0; index < relaxation_.links.size(); ++index) {
        const Relaxation::Link& link = relaxation_.links[index];
        const std::vector<double> totals = link.classFlows(flows);
        double& room = solution_.primal[flows.size() + index];
        for (std::size_t k = 0; k < totals.size(); ++k)
            room = std::max(room, totals[k] / link.classes[k].load);
    }
}

bool Master::solve(int steps, const Budget& budget) {
    if (!solver_->solve(program_, solution_, steps, budget))
        return false;
    for (int row = 0; row < std::ssize(linkRows_); ++row)
        linkRows_[row].idleRounds =
            solver_->isSlack(firstLinkRow_ + row, solution_) ? linkRows_[row].idleRounds + 1 : 0;
    return true;
}

std::vector<double> Master::flows() const {
    std::vector<double> values(relaxation_.flows.size());
    for (std::size_t flow = 0; flow < values.size(); ++flow)
        values[flow] = std::clamp(solution_.primal[flow], 0.0, 1.0) * relaxation_.flows[flow].most;
    return values;
}

Multipliers Master::multipliers() const {
    Multipliers multipliers;
    for (const Relaxation::Link& link : relaxation_.links)
        multipliers.classValue.emplace_back(link.classes.size());
    for (std::size_t balance = 0; balance < balanceScale_.size(); ++balance)
        multipliers.balance.push_back(solution_.dual[balance] * rewardScale_ / balanceScale_[balance]);
    for (int row = firstLinkRow_; row < std::ssize(solution_.dual); ++row) {
        const LinkRow& linkRow = linkRows_[row - firstLinkRow_];
        if (const double dual = solution_.dual[row]; dual > 0)
            for (const Term& term : linkRow.classValue)
                multipliers.classValue[linkRow.link][term.column] += dual * rewardScale_ * term.coefficient;
    }
    return multipliers;
}

bool Master::addTangent(int link, const Tangent& tangent, std::span<const double> at,
                        std::span<const double> toCutOff) {
    const std::vector<Relaxation::Class>& classes = relaxation_.links.at(link).classes;
    if (tangent.value.size() != classes.size() || at.size() != classes.size() ||
        toCutOff.size() != classes.size())
        throw std::invalid_argument("the tangent belongs to another link");
    const double spare =
        tangent.gain - std::inner_product(toCutOff.begin(), toCutOff.end(), tangent.value.begin(), 0.0);
    const auto violates = [&](int k) {
        return tangent.roomValue * toCutOff[k] / classes[k].load > spare + tangentRounding * tangent.gain;
    };

    LinkRow row{
        .kind = RowKind::Tangent, .link = link, .roomValue = tangent.roomValue, .limit = tangent.gain};
    std::vector<int> violators;
    for (int k = 0; k < std::ssize(classes); ++k) {
        row.classValue.push_back({k, tangent.value[k]});
        row.takenAt.push_back(at[k] / classes[k].load);
        if (violates(k))
            violators.push_back(k);
    }
    if (violators.empty())
        return false;

    // Far outside the region every class violates the tangent, but only those near the highest will bind.
    const double highest = std::ranges::max(row.takenAt);
    for (const int k : violators) {
        const bool high =
            toCutOff[k] / classes[k].load >= std::min(highest, std::max(spare, nearHighestShare * highest));
        if (tangent.roomValue > 0 && high && !hasRoomRow_[link][k]) {
            hasRoomRow_[link][k] = true;
            addLinkRow(
                {.kind = RowKind::Room, .link = link, .classValue = {{k, 1}}, .roomValue = -classes[k].load});
        }
    }
    addLinkRow(std::move(row));
    return true;
}

void Master::dropIdleRows() {
    SparseProgram kept{.variables = std::move(program_.variables)};
    std::vector<LinkRow> keptLinkRows;
    std::vector<double> keptDual;
    std::vector<int> dropped;
    for (int row = 0; row < std::ssize(program_.rows); ++row) {
        if (row >= firstLinkRow_) {
            LinkRow& linkRow = linkRows_[row - firstLinkRow_];
            // A link's total stays: in a plain flow limit no tangent would replace it.
            if (linkRow.idleRounds >= patience && linkRow.kind != RowKind::Total) {
                if (linkRow.kind == RowKind::Room)
                    hasRoomRow_[linkRow.link][linkRow.classValue.front().column] = false;
                dropped.push_back(row);
                continue;
            }
            keptLinkRows.push_back(std::move(linkRow));
        }
        kept.addRow(program_.termsOf(row), program_.rows[row].limit, program_.rows[row].equality);
        if (row < std::ssize(solution_.dual))
            keptDual.push_back(solution_.dual[row]);
    }
    solver_->removeRows(dropped);
    program_ = std::move(kept);
    linkRows_ = std::move(keptLinkRows);
    solution_.dual = std::move(keptDual);
}

void Master::priceRoutes() {
    std::vector<double> reducedCost(program_.variables.size());
    std::ranges::transform(program_.variables, reducedCost.begin(), &SparseProgram::Variable::objective);
    for (int row = 0; row < std::ssize(solution_.dual); ++row)
        if (solution_.dual[row] != 0)
            for (const Term& term : program_.termsOf(row))
                reducedCost[term.column] -= solution_.dual[row] * term.coefficient;
    unusedRounds_.resize(relaxation_.flows.size());
    for (std::size_t flow = 0; flow < relaxation_.flows.size(); ++flow) {
        const bool unused = solution_.primal[flow] <= 0 &&
                            reducedCost[flow] < -unprofitableShare * program_.variables[flow].objective -
                                                    reducedCostTolerance;
        unusedRounds_[flow] = unused ? unusedRounds_[flow] + 1 : 0;
        program_.variables[flow].upper = unusedRounds_[flow] >= patience ? 0 : 1;
    }
}

std::vector<TangentPoint> Master::bindingPoints() const {
    std::vector<TangentPoint> points;
    for (const LinkRow& row : linkRows_)
        if (row.kind == RowKind::Tangent && row.idleRounds == 0)
            points.push_back({row.link, row.takenAt});
    return points;
}

void Master::addLinkRow(LinkRow row) {
    std::vector<Term> terms;
    for (const Term& term : row.classValue)
        for (const int flow : relaxation_.links[row.link].classes[term.column].flows)
            terms.push_back({flow, term.coefficient * relaxation_.flows[flow].most});
    if (row.roomValue != 0)
        terms.push_back({static_cast<int>(relaxation_.flows.size()) + row.link, row.roomValue});
    const double scale = addScaledRow(std::move(terms), row.limit, false);
    for (Term& term : row.classValue)
        term.coefficient /= scale;
    linkRows_.push_back(std::move(row));
}

/// Divides the row by its largest coefficient, which it returns.
double Master::addScaledRow(std::vector<Term> terms, double limit, bool equality) {
    double largest = leastRowScale;
    for (const Term& term : terms)
        largest = std::max(largest, std::abs(term.coefficient));
    // Leaving out a positive term only loosens a row, and spares the simplex method a tiny pivot.
    std::erase_if(terms, [&](const Term& term) {
        return !equality && limit > 0 && term.coefficient >= 0 &&
               term.coefficient < leastCoefficientShare * largest;
    });
    for (Term& term : terms)
        term.coefficient /= largest;
    program_.addRow(terms, limit / largest, equality);
    return largest;
}

} // namespace trunkline
