#pragma once

#include "core/bounds/mixed/charges.h"

namespace trunkline {

struct BorrowedCharges {
    std::vector<Charges> charges;            ///< For each pool, as are the values.
    std::vector<std::vector<double>> values; ///< Relative values of its chain, to start from.
    std::vector<double> acceptance;          ///< Of each route, in the look-alike.
};

/// Charges that are nearly the best, at a small part of the cost of the best. They are those of a look-alike
/// network with one kind of call, which the cutting planes solve quickly. That network proves nothing, but
/// any charges give a bound once the true pools have said what they can collect.
BorrowedCharges borrowCharges(const RoutedNetwork& network, std::span<const MixedPool> pools,
                              const Budget& budget);

} // namespace trunkline
