#pragma once

#include "ui/document/document.h"

/// What a new link can take from the network that it joins.
namespace trunkline {

/// As in the paper: one kind of call, no periods, routes of two links at most, and neither costs nor lengths.
bool isLikeThePapers(const Network& network);

/// Whether a new link takes the circuits of the newest one and, `withDemands`, its traffic. That needs a
/// network like the paper's, in which traffic comes with each link. Elsewhere they would be invented.
bool linksFollowTheNewest(const Document& document, bool withDemands);

/// Whether every link has the same cost and modules.
bool hasOneTariff(const Network& network);

/// A link without circuits, at that tariff. Where tariffs differ it has the dearest circuit's cost, so that
/// no design favours it for a cost that nobody gave.
Link emptyLink(const Network& network);

} // namespace trunkline
