#pragma once

#include "core/prices/price_rows.h"

namespace trunkline {

/// The calls of one kind that are offered to a link, and the prices by which it admits them now.
struct KindOffers {
    CallKind kind;
    std::vector<CallClass> classes; ///< In rising order of value.
    std::span<const double> price;  ///< For each occupancy at which such a call fits.
};

/// One step of policy iteration on a link with calls of several kinds. Returns each kind's new prices. The
/// last entry of its `occupancy` is the chance that it does not fit, and its `gain` is what it earns.
///
/// The occupancy is taken to be a Markov chain, as Krishnan and Hübner do, in which calls end as if the link
/// held the mean mixture for that occupancy. A call's price is what the others lose while it lasts: the link
/// is followed with and without one tagged call, which keeps its own size and holding time. With the paper's
/// traffic all this is exact.
std::vector<LinkSolution> taggedCallPrices(int capacity, std::span<const KindOffers> offers);

/// The multiplications that this takes for all links that have routes.
double workOfTaggedCalls(const RoutedNetwork& network);

} // namespace trunkline
