#pragma once

#include "core/bounds/mixed/mixed_pool.h"

#include <optional>

/// The certificate for calls of several kinds. Any charges give a bound, and it is worked out on the network
/// itself, at any loads, so a solver's error can only loosen it.
namespace trunkline {

/// What a pool charges a call while it is in progress: the sum of three parts.
struct Charges {
    std::vector<double> fluid; ///< For each class, at least 0. The offered calls limit what this collects.
    std::vector<double> value; ///< For each class. The chain limits what this and the rent collect.
    std::vector<double> rent;  ///< For each kind.

    explicit Charges(const MixedPool& pool);

    double of(const MixedPool& pool, int index) const {
        return fluid[index] + value[index] + rent[pool.classes[index].kind];
    }

    void moveTowards(const Charges& other, double share);
};

/// The most that a pool can collect.
struct Takings {
    double ceiling = 0;
    std::optional<KindSolution> rule; ///< Its chain's best, unless the chain charges nothing.
};

Takings takingsOf(const MixedPool& pool, const Charges& charges, const RoutedNetwork& network,
                  std::span<const double> startingValues, const Budget& budget);

/// For each demand, the least that a call is charged on any of its routes.
std::vector<double> leastCharges(const RoutedNetwork& network, std::span<const MixedPool> pools,
                                 std::span<const Charges> charges);

/// takings + Σ a max(0, w − least charge), which no policy's reward exceeds.
double rewardCeiling(const RoutedNetwork& network, std::span<const double> leastCharge, double takings);

} // namespace trunkline
