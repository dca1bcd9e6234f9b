#pragma once

#include "core/policies/learning/price_errors.h"

namespace trunkline {

/// Moves the prices by `stride` of the way to those that would have had the least errors: a Gauss–Newton step
/// of approximate policy iteration.
///
/// Each link's prices are multiplied by a curve that is straight between a few knots. It is the sum of a
/// curve common to all links and the link's own, fitted by ridge regression, so a link that shows little
/// follows the others.
void correctPrices(LinkPrices& prices, std::span<const PriceErrors> runs, double stride,
                   const Budget& budget);

} // namespace trunkline
