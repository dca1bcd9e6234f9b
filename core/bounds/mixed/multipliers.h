#pragma once

#include "core/bounds/mixed/mixed_pool.h"
#include "core/bounds/relaxation/certificate.h"

#include <optional>

/// The certificate for calls of several kinds. Any multipliers give a bound, and it is worked out on the
/// network itself, at any loads, so a solver's error can only loosen it.
namespace trunkline {

/// The multipliers of one pool. That of a class is the sum of three parts, one for each type of Limit.
struct PoolMultipliers {
    std::vector<double> fluid;      ///< For each class, at least 0. The offered calls limit what this gains.
    std::vector<double> admitted;   ///< For each class. The chain limits what this and the next gain.
    std::vector<double> inProgress; ///< For each kind.

    double gain = 0; ///< No admission rule gains more, as last evaluated.
    std::vector<double>
        relativeValues; ///< Of the chain's best rule then, from which the next evaluation starts.

    explicit PoolMultipliers(const MixedPool& pool);

    double ofClass(const MixedPool& pool, int index) const {
        return fluid[index] + admitted[index] + inProgress[pool.classes[index].kind];
    }

    bool needsChain() const;

    /// Sets the gain. Returns the chain's best rule, if that is needed.
    std::optional<KindSolution> evaluate(const MixedPool& pool, const RoutedNetwork& network,
                                         const Budget& budget);
};

/// Evaluates the multipliers of every pool.
std::vector<std::optional<KindSolution>> evaluateAll(std::span<PoolMultipliers> multipliers,
                                                     std::span<const MixedPool> pools,
                                                     const RoutedNetwork& network, const Budget& budget);

/// What evaluated multipliers prove.
CostLimit costLimit(std::span<const PoolMultipliers> multipliers, std::span<const MixedPool> pools,
                    const RoutedNetwork& network);

} // namespace trunkline
