#include "core/bounds/mixed/mixed_search.h"

#include "core/bounds/mixed/borrowed_charges.h"
#include "core/bounds/mixed/violations.h"
#include "core/bounds/relaxation/certificate.h"
#include "core/routes/traffic_kind.h"

#include <algorithm>
#include <numeric>

namespace trunkline {
namespace {

/// The master's multipliers leap about, so rules are sought this share of the way back from them to the best
/// charges so far (Wentges's smoothing).
constexpr double smoothing = 0.7;

/// Limits are added and the master solved again this often in a round, and in the first.
constexpr int passesToARound = 2;
constexpr int passesOfFluid = 10;

/// What costs less than this share of the gap, spread over the pools, can wait.
constexpr double shareOfGap = 0.1;

/// A solution that pays more may be far from any that obeys the limits.
constexpr double negligibleFines = 1e-9;

constexpr int mostRounds = 2000;

/// Flows that fit: each route is left what its worst pool would carry if simply offered these.
std::vector<double> thinned(const RoutedNetwork& network, std::span<const MixedPool> pools,
                            std::vector<double> acceptance) {
    std::vector<double> worst(acceptance.size());
    for (const MixedPool& pool : pools) {
        const PoolInspector inspector(network, pool, 0, Goal::Reward, acceptance);
        const std::vector<double> blocking = kaufmanRoberts(inspector.flows(), pool.capacity);
        for (const MixedPool::Class& each : pool.classes)
            for (const int route : each.routes)
                worst[route] = std::max(worst[route], blocking[each.kind]);
    }
    for (std::size_t route = 0; route < acceptance.size(); ++route)
        acceptance[route] *= 1 - worst[route];
    return acceptance;
}

double shareOfGoal(const RoutedNetwork& network, Goal goal, std::span<const double> acceptance) {
    double reward = 0;
    double least = 1;
    for (const RoutedDemand& demand : network.demands) {
        const std::span own = acceptance.subspan(demand.firstRoute, demand.routeCount);
        const double carried = std::reduce(own.begin(), own.end());
        reward += demand.load * demand.reward * carried;
        least = demand.carriesLoad() ? std::min(least, carried) : least;
    }
    return goal == Goal::Reward ? reward / network.offeredReward() : least;
}

class MixedSearch {
public:
    MixedSearch(const RoutedNetwork& network, std::span<const MixedPool> pools, Goal goal,
                const MixedEffort& effort, const Budget& budget)
        : network_(network), pools_(pools), goal_(goal), effort_(effort), budget_(budget),
          awake_(pools.size()) {
        best_.charges = std::vector<Charges>(pools.begin(), pools.end());
        best_.takings.resize(pools.size());
        best_.values.resize(pools.size());
        best_.ceiling = ceilingAt(best_.charges, 0);
    }

    MixedSolution run() {
        try {
            search();
        } catch (const SolverError&) { // NOLINT(bugprone-empty-catch): what is proved so far stands.
        }
        best_.outcome = converged()           ? Outcome::Converged
                        : budget_.exhausted() ? budget_.interruption()
                                              : Outcome::Stalled;
        return best_;
    }

private:
    using Rules = std::vector<std::optional<RuleProfile>>; ///< For each pool.

    double gap() const { return best_.ceiling - best_.attained; }
    double work() const { return chainWork_ + (master_ ? master_->work() : 0); }
    bool hasWorkLeft() const { return work() < effort_.work && !budget_.exhausted(); }

    bool converged() const {
        return gap() <= effort_.tolerance * best_.ceiling ||
               (work() >= effort_.patience && gap() <= effort_.toleranceOfLoss * (1 - best_.ceiling));
    }

    void search() {
        startFromBorrowedCharges();
        // A large master gets no chains, unless the caller wants the tolerance and has said how long to try.
        const MasterSize size = masterSize(network_);
        const bool withChains = size == MasterSize::Small || (effort_.work == unbounded && budget_.deadline);
        const bool fluidMayCount = size == MasterSize::Medium && trafficKind(network_).holdingTimes;
        if (converged() || budget_.exhausted() || !(withChains || fluidMayCount))
            return;
        master_ = std::make_unique<MixedMaster>(network_, pools_, goal_);
        if (!master_->solve(LinearProgram::Method::Primal, budget_) || !obeyLimits(passesOfFluid, false))
            return;
        tryCharges(master_->charges());
        if (withChains)
            generateRules();
    }

    void generateRules() {
        bool smooth = true;
        for (int round = 0, idle = 0; round < mostRounds && idle < 2 && !converged() && hasWorkLeft();
             ++round) {
            if (effort_.onProgress)
                effort_.onProgress(best_);
            changed_ = false;
            if (!master_->solve(LinearProgram::Method::Primal, budget_) || !obeyLimits(passesToARound, true))
                return;
            std::vector<Charges> charges = master_->charges();
            for (std::size_t pool = 0; pool < charges.size() && smooth; ++pool)
                charges[pool].moveTowards(best_.charges[pool], smoothing);
            const double fines = master_->fines();
            const double objective = master_->objective();
            smooth = tryCharges(std::move(charges));
            if (fines > 0 && fines > best_.ceiling - objective) {
                master_->raiseFines();
                changed_ = true;
            }
            master_->dropIdle();
            idle = changed_ ? 0 : idle + 1;
        }
    }

    void startFromBorrowedCharges() {
        RoutedNetwork rewarded = network_;
        if (goal_ == Goal::FairShare)
            for (RoutedDemand& demand : rewarded.demands)
                demand.reward = demand.size;
        BorrowedCharges borrowed = borrowCharges(rewarded, pools_, budget_);
        best_.values = std::move(borrowed.values);
        firstRules_ = keepIfLower(std::move(borrowed.charges));
        best_.acceptance = thinned(network_, pools_, std::move(borrowed.acceptance));
        best_.attained = shareOfGoal(network_, goal_, best_.acceptance);
    }

    /// Returns false if the master could not be solved.
    bool obeyLimits(int passes, bool withChains) {
        for (int pass = 0; pass < passes && addBrokenLimits(withChains); ++pass) {
            changed_ = true;
            if (!master_->solve(LinearProgram::Method::Dual, budget_))
                return false;
            if (!hasWorkLeft())
                break;
        }
        return true;
    }

    /// Also notes what the solution attains once it has paid for all that it breaks.
    bool addBrokenLimits(bool withChains) {
        std::vector<double> acceptance = master_->acceptance();
        const double objective = master_->objective();
        const double negligible =
            shareOfGap * std::min(gap(), 1 - objective + effort_.tolerance) / std::ssize(pools_);
        double cost = 0;
        bool added = false;
        for (int index = 0; index < std::ssize(pools_); ++index) {
            const MixedPool& pool = pools_[index];
            const PoolInspector inspector(network_, pool, index, goal_, acceptance);
            std::vector<Violation> violations;
            if (awake_[index]) {
                violations = inspector.worstAdmitted(*master_);
            } else if (isWorthWaking(index)) {
                const double sharing = inspector.costOfSharing();
                cost += sharing;
                if (withChains && sharing > negligible) {
                    wake(index, inspector.flows());
                    added = true;
                }
            }
            if (!awake_[index] || !pool.hasExactChain())
                if (std::optional<Violation> fluid = inspector.worstFluid())
                    violations.push_back(std::move(*fluid));
            for (Violation& violation : violations) {
                cost += violation.cost;
                if (violation.cost > negligible) {
                    master_->addLimit(std::move(violation.limit));
                    added = true;
                }
            }
        }
        if (objective - cost > best_.attained && master_->fines() <= negligibleFines) {
            best_.attained = objective - cost;
            best_.acceptance = std::move(acceptance);
        }
        return added;
    }

    /// A pool's coarse chain slows the master much, and seldom binds unless it did in the look-alike.
    bool isWorthWaking(int index) const {
        const MixedPool& pool = pools_[index];
        return pool.chain && (pool.links.size() == 1 || pool.hasExactChain() || firstRules_[index]);
    }

    /// Brings a pool's chain into the master, with a first rule that nearly carries the present flows.
    void wake(int index, std::span<const SizedLoad> flows) {
        const MixedPool& pool = pools_[index];
        awake_[index] = true;
        master_->addRule(index, RuleProfile(flows, pool.capacity));
        if (firstRules_[index])
            master_->addRule(index, *firstRules_[index]);
        for (const std::vector<int>& group : pool.chain->kindsByGroup()) {
            for (const int kind : group) {
                std::vector<int> classes;
                for (int each = 0; each < std::ssize(pool.classes); ++each)
                    if (pool.classes[each].kind == kind)
                        classes.push_back(each);
                master_->addLimit({Limit::Type::Admitted, index, classes});
                if (group.size() > 1)
                    master_->addLimit({Limit::Type::InProgress, index, classes});
            }
        }
    }

    double ceilingAt(std::span<const Charges> charges, double takings) const {
        const std::vector<double> least = leastCharges(network_, pools_, charges);
        return goal_ == Goal::Reward ? rewardCeiling(network_, least, takings) / network_.offeredReward()
                                     : fairShareCeiling(network_, least, takings);
    }

    /// Keeps the charges if they prove a lower ceiling. Returns each chain's best rule at them.
    Rules keepIfLower(std::vector<Charges> charges) {
        Rules rules(pools_.size());
        std::vector<double> ceilings(pools_.size());
        std::vector<double> works(pools_.size());
        parallelFor(static_cast<int>(pools_.size()), budget_, [&](int pool) {
            Takings takings = takingsOf(pools_[pool], charges[pool], network_, best_.values[pool], budget_);
            ceilings[pool] = takings.ceiling;
            if (takings.rule) {
                works[pool] = takings.rule->work;
                rules[pool].emplace(*takings.rule);
                best_.values[pool] = std::move(takings.rule->values);
            }
        });
        chainWork_ += std::reduce(works.begin(), works.end());
        if (const double ceiling = ceilingAt(charges, std::reduce(ceilings.begin(), ceilings.end()));
            ceiling < best_.ceiling) {
            best_.ceiling = ceiling;
            best_.charges = std::move(charges);
            best_.takings = std::move(ceilings);
        }
        return rules;
    }

    /// Returns whether the charges led to a rule that the master wants.
    bool tryCharges(std::vector<Charges> charges) {
        Rules rules = keepIfLower(std::move(charges));
        bool added = false;
        for (int pool = 0; pool < std::ssize(pools_); ++pool) {
            if (std::optional<RuleProfile>& rule = rules[pool]; rule && master_->wants(pool, *rule)) {
                master_->addRule(pool, std::move(*rule));
                added = true;
            }
        }
        changed_ |= added;
        return added;
    }

    const RoutedNetwork& network_;
    std::span<const MixedPool> pools_;
    Goal goal_;
    const MixedEffort& effort_;
    const Budget& budget_;
    std::unique_ptr<MixedMaster> master_; ///< Null until it is needed.
    std::vector<bool> awake_;             ///< Whether each pool's chain is in the master.
    Rules firstRules_;                    ///< Those of the borrowed charges.
    MixedSolution best_;
    double chainWork_ = 0;
    bool changed_ = false; ///< Whether this round has changed the master.
};

} // namespace

MixedSolution searchMixed(const RoutedNetwork& network, std::span<const MixedPool> pools, Goal goal,
                          const MixedEffort& effort, const Budget& budget) {
    return MixedSearch(network, pools, goal, effort, budget).run();
}

} // namespace trunkline
