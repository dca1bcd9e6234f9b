#pragma once

#include "core/bounds/mixed/charges.h"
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

    void addLimit(Limit limit);

    void addRule(int pool, RuleProfile rule);

    bool solve(LinearProgram::Method method, const Budget& budget);
    void dropIdle();
    double work() const { return work_; } ///< Of all solves, in multiplications.

    // The rest are about the last solution.

    double objective() const { return program_.objective() / scale_; }
    std::vector<double> acceptance() const;

    /// The pools' charges: the rows' multipliers, in the unit of the rewards.
    std::vector<Charges> charges() const;

    /// The least share of their calls that classes of this kind and load lose, under the pool's mixture.
    double lostShare(int pool, int kind, double load) const;

    /// Whether the rule would raise the objective.
    bool wants(int pool, const RuleProfile& rule) const;

    /// An InProgress limit may be broken at a price, which keeps the early multipliers modest. This is what
    /// the solution pays.
    double fines() const;
    void raiseFines();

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
        double fine = 0;
        int idle = 0;
    };

    int kindOf(const Limit& limit) const { return pools_[limit.pool].classes[limit.classes[0]].kind; }
    double coefficient(const Row& row, const RuleProfile& rule) const;
    std::vector<Term> termsOf(int pool, const RuleProfile& rule) const;
    void addFine(const Row& row, int index);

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
    double work_ = 0;
};

} // namespace trunkline
