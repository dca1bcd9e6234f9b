#pragma once

#include "core/bounds/mixed/mixed_master.h"

namespace trunkline {

/// A limit that the master's solution breaks.
struct Violation {
    Limit limit;
    double circuits = 0; ///< By which it is broken.
};

/// Each class's acceptance: the sum of its routes'.
std::vector<double> classAcceptances(const MixedPool& pool, std::span<const double> acceptance);

/// Separation for the master's pool of this index: the fluid limit that is broken most and, if its chain is
/// in the master, the same for each kind's admissions.
std::vector<Violation> violationsOf(const RoutedNetwork& network, const MixedPool& pool, int index,
                                    const MixedMaster& master, std::span<const double> acceptance);

} // namespace trunkline
