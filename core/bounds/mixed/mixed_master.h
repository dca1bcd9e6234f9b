#pragma once

#include "core/bounds/mixed/multipliers.h"
#include "core/bounds/mixed/rule_profile.h"
#include "core/lp/linear_program.h"

namespace trunkline {

enum class Goal {
    Reward,    ///< The share of the offered reward that is earned.
    FairShare, ///< The share of its calls that every demand carries.
};

/// A limit on the flows of some of a pool's classes.
struct Limit {
    enum class Type {
        Fluid,      ///< They keep no more circuits busy than their offered calls would.
        Admitted,   ///< They are of one kind, and carry no more than the pool's rules can give them.
        InProgress, ///< They are all of one kind's, and carry no less than the rules say is in progress.
    };

    Type type = Type::Fluid;
    int pool = 0;
    std::vector<int> classes;
};

/// The linear program over the routes' acceptances and, for each pool, a mixture of the admission rules that
/// are known so far. Limits are its rows and rules its columns. Both are added as they prove useful, and
/// dropped once idle.
class MixedMaster {
public:
    MixedMaster(const RoutedNetwork& network, std::span<const MixedPool> pools, Goal goal);

    /// Brings a pool's chain in. Its first rule is offered these erlangs of each kind, and admits all that
    /// fit.
    void addChain(int pool, std::span<const SizedLoad> flows);
    bool hasChain(int pool) const { return hasChain_[pool]; }

    void addLimit(Limit limit);

    /// Adds the rule if its reduced cost is positive, and says so.
    bool offerRule(int pool, RuleProfile rule);

    bool solve(LinearProgram::Method method, const Budget& budget);
    void dropIdle();
    double work() const { return work_; } ///< Of all solves, in multiplications.

    // The rest are about the last solution.

    double objective() const { return program_.objective() / scale_; }
    std::vector<double> acceptance() const;

    /// Overwrites each pool's with those of its rows, in the unit of the rewards.
    void readMultipliers(std::span<PoolMultipliers> multipliers) const;

    /// The most erlangs that classes of this kind and load can carry, under the pool's mixture of rules.
    double mostCarried(int pool, int kind, double load) const;

    /// An InProgress limit is elastic: it may be broken at a penalty, which caps its multiplier while the
    /// rules are few. This is the penalty of the solution.
    double penalty() const;
    void raisePenalties();

private:
    struct Row {
        Limit limit;
        double load = 0; ///< Of its classes, in circuits if it is a fluid limit. The row is divided by it.
        int idle = 0;
    };

    /// A rule, or the amount by which a limit is broken.
    struct Column {
        int pool = 0;
        std::optional<RuleProfile> rule;
        double penalty = 0;
        int idle = 0;
    };

    int kindOf(const Limit& limit) const { return pools_[limit.pool].classes[limit.classes[0]].kind; }
    double coefficient(const Row& row, const RuleProfile& rule) const;
    std::vector<Term> termsOf(int pool, const RuleProfile& rule) const;
    void addElasticColumn(const Row& row, int index);

    const RoutedNetwork& network_;
    std::span<const MixedPool> pools_;
    Goal goal_;
    double scale_; ///< Of the objective, so that an average demand's part is 1.
    LinearProgram program_;

    // Routes come first among the columns, and demands and mixtures among the rows.
    int firstMixtureRow_ = 0;
    int firstRow_ = 0;
    int firstColumn_ = 0;
    std::vector<Row> rows_;
    std::vector<Column> columns_;
    std::vector<std::vector<std::pair<RuleProfile, double>>> mixtures_; ///< Each pool's rules in use.
    std::vector<bool> hasChain_;
    double work_ = 0;
};

} // namespace trunkline
