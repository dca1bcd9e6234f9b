#pragma once

#include "core/bounds/mixed/mixed_master.h"

namespace trunkline {

/// A limit that the master's solution breaks.
struct Violation {
    Limit limit;
    double cost = 0; ///< About what obeying it would take from the objective, at most.
};

/// Holds one pool against a solution of the master. Of all the sets of classes with a given load, that with
/// the highest acceptances carries most, so only such sets are tried.
class PoolInspector {
public:
    PoolInspector(const RoutedNetwork& network, const MixedPool& pool, int index, Goal goal,
                  std::span<const double> acceptance);

    /// The fluid limit that is broken most, if any is.
    std::optional<Violation> worstFluid() const;

    /// For each kind, the limit of the pool's mixture of rules that is broken most.
    std::vector<Violation> worstAdmitted(const MixedMaster& master) const;

    /// The erlangs that the solution sends over the pool, by kind.
    std::vector<SizedLoad> flows() const;

    /// What would be lost if those were simply offered to it. No better rule need be sought while that is
    /// negligible.
    double costOfSharing() const;

private:
    const RoutedDemand& demandOf(int index) const { return network_.demands[pool_.classes[index].demand]; }
    Violation violation(Limit::Type type, std::span<const int> classes, double excessCircuits) const;

    const RoutedNetwork& network_;
    const MixedPool& pool_;
    int index_;
    Goal goal_;
    double offered_;
    std::vector<double> acceptance_; ///< Of each class.
    std::vector<int> ranked_;        ///< The classes that carry anything, by falling acceptance.
};

} // namespace trunkline
