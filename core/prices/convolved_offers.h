#pragma once

#include "core/prices/link_offers.h"

namespace trunkline {

/// The offers if the links, as `solutions` has them for each row, were independent. The distribution of each
/// call's worth comes from convolutions, which take some microseconds for each link of each route. Incomplete
/// if the budget ends.
LinkOffers convolvedOffers(const RoutedNetwork& network, const PriceRows& rows,
                           std::span<const LinkSolution> solutions, const Budget& budget);

} // namespace trunkline
