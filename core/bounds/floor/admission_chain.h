#pragma once

#include "core/link/one_link.h"

#include <span>
#include <vector>

namespace trunkline {

/// What solveLink finds, for a search that asks thousands of times about nearly the same link. It follows
/// only the states from full down to where the link hardly ever is, some √C of them, and starts from its last
/// prices. Below those states the price stays at its last value.
class AdmissionChain {
public:
    /// Every load and value must be positive. `priceFactor` carries the last prices over to the new values.
    void offer(std::span<const CallClass> classes, double priceFactor = 1);

    /// Policy iteration. The capacity of a large link need not be whole. Returns an estimate of the gain.
    double solve(double capacity, int mostPasses);

    /// After `solve`: what a further circuit would add to the gain.
    double slope() const;

    /// After `solve`: adds `weight` times the share of each class that is admitted.
    void addShares(double weight, std::span<double> shares) const;

    /// A gain that no admission rule exceeds.
    double gainCeiling(int capacity);

private:
    struct RankedClass {
        int index = 0;
        double value = 0;
        double load = 0;   ///< With those of all the better classes,
        double reward = 0; ///< and likewise.
        int leastIdle = 0; ///< It is admitted while this many circuits are idle.
    };
    struct State {
        double busy = 0;
        double load = 0; ///< That the rule admits.
        double reward = 0;
        double chance = 0; ///< Up to a factor.
    };

    bool improveRule();
    double weighStates(double capacity);
    void findPrices(double gain);

    std::vector<RankedClass> classes_; ///< In falling order of value.
    std::vector<State> states_;        ///< By the circuits that are idle.
    std::vector<double> prices_{0};    ///< Of taking one of 1, 2, … idle circuits. They never rise.
    double totalChance_ = 1;
};

} // namespace trunkline
