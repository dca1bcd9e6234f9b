#pragma once

#include "core/link/kaufman_roberts.h"
#include "core/link/kind_chain.h"

namespace trunkline {

/// What one admission rule of a pool can carry. The pool cannot tell the classes of one kind apart once
/// they are admitted, so the erlangs Λ(s) that the rule admits in a state may be given to any of them.
/// Classes of load A can thus be given Σ y(s) min(Λ(s), A) between them, and any flows within these limits
/// are possible.
class RuleProfile {
public:
    explicit RuleProfile(const KindSolution& rule);

    /// The rule that is offered these loads, one for each kind, and admits every call that fits.
    RuleProfile(std::span<const SizedLoad> loads, int capacity);

    /// The least share of their calls that classes of this kind and load lose.
    double lostShare(int kind, double load) const;

    double inProgress(int kind) const { return inProgress_[kind]; }

private:
    struct Level {
        double admitted = 0;
        double chance = 0;
    };

    std::vector<std::vector<Level>> levels_; ///< For each kind, in rising order.
    std::vector<double> inProgress_;
};

} // namespace trunkline
