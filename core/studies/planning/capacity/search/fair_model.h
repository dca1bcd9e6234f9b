#pragma once

#include "core/studies/planning/capacity/search/price_balance.h"
#include "core/studies/planning/capacity/search/surrogate.h"

namespace trunkline {

/// How a scenario's worst blocking under `fair` changes with the capacities. That policy moves losses from
/// one demand to another, so a circuit helps them all, in proportion to its mean price:
///
///     miss(C) = level × (Σ weight × exp(−steepness × (C − size) / deviation))^power
///
/// The weights and the steepness give it the slopes that duality asks for at the balance's sizes:
/// d log miss / dC = −mean price / allowed loss. The level and the power are fitted to runs of the real
/// policy.
class FairModel : public Surrogate {
public:
    /// At first the level is that of the PricedRun.
    FairModel(const DesignSpace& space, const PriceBalance& balance, int scenario);

    /// The worst blocking over its target, at the capacities last given.
    double miss() const;

    void resizeAll(std::span<const int> capacities);

    /// Takes in the miss that a run found at the capacities last given. The model then agrees with that run
    /// on whether the target is met there.
    void observe(double miss);

    /// For what was learnt in another scenario.
    void scale(double factor) { level_ *= factor; }

    bool bearsOnADemand(int link) const override { return terms_[link].weight > 0; }
    void resize(int link, int capacity) override;
    double excessOn(std::span<const int> links, double target) const override;

private:
    struct Term {
        double weight = 0;
        double size = 0;
        double deviation = 1;
        double value = 0;
    };

    /// Both in logarithms.
    struct Observation {
        double sum = 0;
        double miss = 0;
        double weight = 0;
    };

    std::vector<Observation> observations_;
    std::vector<Term> terms_; ///< For each link.
    double steepness_ = 1;
    double level_ = 1;
    double power_ = 1;
    double sum_ = 1;
};

} // namespace trunkline
